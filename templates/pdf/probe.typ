// Fails to export as PDF/UA if no font has one of the characters.

#set document(title: "Probe")
#sys.inputs.text
