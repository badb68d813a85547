// One student's sheet, solutions or feedback. `exgen.pdf.printer` makes the data.
//
// Typst reuses the layout of whatever students have in common, but only under the same styles.
// So nothing that differs between students may go into a set rule that covers the questions.

#import "logo.typ": logo-file
#import "question.typ": *
#import "returned.typ": returned-page
#import "scanning.typ"

#let footer(numbering) = context {
  set text(size: 8.5pt, fill: muted)
  let number = numbering.replace("{page}", str(here().page()))
  query(<owner>).first().value
  h(1fr)
  box(number.replace("{pages}", str(counter(page).final().first())))
}

#let logo(alt) = {
  let picture = image.with(logo-file, alt: alt)
  context if measure(picture(height: 14mm)).width > 50mm { picture(width: 50mm) } else {
    picture(height: 14mm)
  }
}

#let masthead(data) = grid(
  columns: (1fr, auto),
  column-gutter: 1.5em,
  align: bottom,
  {
    show title: set text(size: 17pt)
    if data.header != "" { block(below: 0.9em, text(fill: muted, data.header)) }
    title(data.title)
  },
  if data.has-logo { logo(data.words.logo) },
)

#let fact(label, value) = {
  text(size: 8.5pt, fill: muted, label)
  linebreak()
  if value == "" { box(width: 100%, height: 1em, stroke: (bottom: faint)) } else { strong(value) }
}

#let facts(pairs) = block(above: 1.1em, stroke: (y: rule), inset: (y: 6pt), grid(
  columns: (1fr,) + pairs.slice(1).map(((_, value)) => if value == "" { 35mm } else { auto }),
  column-gutter: 2.2em,
  ..pairs.map(pair => fact(..pair)),
))

#let sheet(data, questions) = {
  let notes = text(size: 9.5pt, prose(data.instructions) + par(data.conventions))
  if data.link == none { notes } else {
    let address = text(size: 9.5pt, par[#data.words.hand_in \ #link(data.link.url)])
    let code = image(bytes(data.link.svg), format: "svg", width: 23mm, alt: data.words.qr_code)
    grid(columns: (1fr, auto), column-gutter: 1.5em, notes + address, code)
  }
  let is-scanned = data.scan != none
  if data.layout == "compact" { questions.map(each => asked(each, is-scanned)).join() } else {
    let with-room(question) = asked-with-room(question, is-scanned, data.words.working)
    questions.map(with-room).join(pagebreak(weak: true))
  }
}

#let solutions(data, questions) = {
  par(text(size: 9.5pt, data.conventions))
  heading(level: 1, data.words.answers)
  for (number, question) in questions.enumerate(start: 1) { answers(str(number), question.answers) }
  for question in questions { solved(question, data.words.solution) }
}

#let feedback(data, questions) = {
  for page in data.returned { returned-page(page) + pagebreak() }
  heading(level: 1, data.words.answers)
  for question in questions {
    marks(question, data.words)
    if question.practice-url != "" {
      par(text(size: 9.5pt)[#data.words.try_similar #link(question.practice-url)])
    }
  }
  par(text(size: 9.5pt, data.conventions))
  for question in questions.filter(each => each.solution != ()) {
    solved(question, data.words.solution)
  }
}

#let pages((data, fonts)) = {
  let questions = data.remove("questions")
  set text(font: fonts, size: 10.5pt, lang: data.words.language)
  set par(leading: 0.6em, spacing: 0.95em)
  set page(
    paper: data.paper,
    margin: (x: 20mm, top: 15mm, bottom: 19mm),
    footer: footer(data.words.page),
  )
  set page(
    margin: scanning.margin,
    footer: pad(x: 5mm, footer(data.words.page)),
    background: scanning.background,
  ) if data.scan != none
  show heading.where(level: 1): set text(size: 12pt)
  show heading.where(level: 2): set text(size: 11pt)
  show math.equation: set text(size: 0.95em)

  {
    set document(title: data.document-title)
    [#metadata(data.footer) <owner>]
  }
  if data.scan != none { scanning.report(data.scan) }
  masthead(data)
  facts(data.facts)
  (sheet: sheet, solutions: solutions, feedback: feedback).at(data.kind)(data, questions)
}
