// One student's sheet, solutions or feedback. `exgen.pdf.documents` makes the data.

#import "question.typ": *

#let data = json(bytes(sys.inputs.data))
#let words = data.words

#set document(title: data.document-title)
#set text(font: sys.inputs.fonts.split("\n"), size: 10.5pt, lang: words.language)
#set par(leading: 0.6em, spacing: 0.95em)
#show heading.where(level: 1): set text(size: 12pt)
#show heading.where(level: 2): set text(size: 11pt)
#show title: set text(size: 17pt)
#show math.equation: set text(size: 0.95em)

#let footer(owner, numbering) = {
  set text(size: 8.5pt, fill: muted)
  grid(columns: (1fr, auto), column-gutter: 2em, owner, context {
    let number = numbering.replace("{page}", str(here().page()))
    number.replace("{pages}", str(counter(page).final().first()))
  })
}
#set page(
  paper: data.paper,
  margin: (x: 20mm, top: 15mm, bottom: 19mm),
  footer: footer(data.footer, words.page),
)

#let logo = if sys.inputs.logo != "" {
  image(bytes(sys.inputs.logo), format: "svg", height: 14mm, alt: words.logo)
}

#let masthead = grid(
  columns: (1fr, auto),
  column-gutter: 1.5em,
  align: bottom,
  {
    if data.header != "" { block(below: 0.9em, text(fill: muted, data.header)) }
    title(data.title)
  },
  logo,
)

#let fact(label, value) = {
  text(size: 8.5pt, fill: muted, label)
  linebreak()
  if value == "" { box(width: 100%, height: 1em, stroke: (bottom: faint)) } else { strong(value) }
}

#let facts = block(above: 1.1em, stroke: (y: rule), inset: (y: 6pt), grid(
  columns: (1fr,) + (auto,) * (data.facts.len() - 1),
  column-gutter: 2.2em,
  ..data.facts.map(each => fact(..each)),
))

#let notes = {
  set text(size: 9.5pt)
  prose(data.instructions)
  par(data.conventions)
  if data.link != none { par[#words.hand_in \ #link(data.link.url, text(size: 9pt, data.link.url))] }
}

#masthead
#facts

#if data.kind == "sheet" {
  if data.link == none { notes } else {
    let code = image(bytes(data.link.svg), format: "svg", width: 23mm, alt: words.qr_code)
    grid(columns: (1fr, auto), column-gutter: 1.5em, notes, code)
  }
  for question in data.questions { asked(question) }
}

#if data.kind == "solutions" {
  par(text(size: 9.5pt, data.conventions))
  heading(level: 1, words.answers)
  for question in data.questions { answers(question) }
}

#if data.kind == "feedback" {
  heading(level: 1, words.answers)
  for question in data.questions { marks(question, words) }
  par(text(size: 9.5pt, data.conventions))
}

#if data.kind != "sheet" {
  for question in data.questions { solved(question, words) }
}
