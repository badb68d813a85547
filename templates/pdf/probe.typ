// Fails to export as PDF/UA if no font has one of the characters, or if the logo is damaged.

#set document(title: "Probe")
#json("data.json")
#let logo = read("logo", encoding: none)
#if logo.len() > 0 { image(logo, alt: "Logo") }
