// Fails to export as PDF/UA if no font has one of the characters, or if the logo is damaged.

#import "logo.typ": logo-file

#let pages(characters) = {
  set document(title: "Probe")
  characters
  if logo-file.len() > 0 { image(logo-file, alt: "Logo") }
}
