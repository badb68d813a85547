// Fails to export as PDF/UA if no font has one of the characters, or if the image is damaged.

#set document(title: "Probe")
#sys.inputs.at("text", default: "")
#if "image" in sys.inputs { image(bytes(json(bytes(sys.inputs.image))), alt: "Probe") }
