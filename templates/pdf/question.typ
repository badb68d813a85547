// A question: its statement, answer boxes, marks and worked solution.

#import "picture.typ": picture
#import "prose.typ": *

#let gutter = 7mm

#let titled(question) = [#question.number#h(0.5em) #text(weight: "regular", question.title)]

#let question-heading(question) = block(
  sticky: true,
  above: 1.7em,
  below: 0.9em,
  stroke: (bottom: rule),
  inset: (bottom: 4pt),
  grid(
    columns: (1fr, 52mm),
    align: (bottom, bottom + right),
    heading(level: 1, titled(question)),
    text(size: 0.9em)[#text(fill: muted, question.code)#h(1em) #question.points],
  ),
)

#let statement(question, zoom: 1) = {
  question-heading(question)
  prose(question.statement)
  if question.conventions != "" { par(emph(question.conventions)) }
  if question.figure != none { picture(question.figure, zoom: zoom) }
}

#let option(letter, words) = box[#box(
    width: 3.4mm,
    height: 3.4mm,
    stroke: rule,
    baseline: 0.5mm,
  )#h(0.5em)*#letter*#h(0.5em)#words]

#let answer-row(prompt, height) = {
  let asked = [#prose(prompt.text) #text(size: 0.85em, fill: muted, prompt.points)]
  if prompt.options.len() == 0 {
    let symbol = math.equation(alt: prompt.symbol.alt, formula(prompt.symbol.maths))
    (prompt.letter, asked, symbol, rect(width: 100%, height: height, stroke: rule), prompt.unit)
  } else {
    let options = prompt.options.map(each => option(..each)).join([#h(1.6em, weak: true) ])
    (
      grid.cell(align: top, inset: (top: 1.5mm), prompt.letter),
      grid.cell(colspan: 4, inset: (y: 1.5mm))[#asked #parbreak() #options],
    )
  }
}

#let answer-boxes(prompts, height) = {
  set par(leading: 0.4em)
  set text(size: 0.95em)
  grid(
    columns: (gutter - 2mm, 1fr, auto, 29mm, 18mm),
    column-gutter: 2mm,
    row-gutter: height / 6,
    align: (horizon, horizon, right + horizon, horizon, horizon),
    ..prompts.map(prompt => answer-row(prompt, height)).flatten(),
  )
}

// Only what is taller than a page may break.
#let together(question, body) = if question.may-be-tall {
  context {
    let height = measure(body, width: text-width()).height
    block(breakable: height > page.height - 36mm, above: 1.7em, body)
  }
} else { block(breakable: false, above: 1.7em, body) }

#let asked(question) = together(question, {
  statement(question, zoom: 0.85)
  answer-boxes(question.prompts, 5.5mm)
})

#let asked-with-room(question, title) = {
  together(question, statement(question) + answer-boxes(question.prompts, 7.5mm))
  let room = block.with(width: 100%, stroke: (top: faint), inset: (top: 4pt), breakable: false)
  room(above: 1.5em, height: 50mm, text(size: 8.5pt, fill: muted, title))
}

#let highlighted(body) = box(stroke: 0.7pt, fill: tint, outset: (y: 3.5pt), inset: (x: 4pt), body)

#let step-title(step) = {
  let title = prose(step.title)
  if step.letter == "" { emph(title) } else { strong[#step.letter #title] }
  if step.note != "" [#h(0.5em) #prose(step.note)]
}

#let calculation(step) = {
  prose(step.calculation)
  if step.answer != "" {
    " =\u{a0}"
    highlighted(prose(step.answer))
  }
  if step.conclusion != "" { h(1em) + highlighted(step.conclusion) }
}

// A step without a note shares its line with its title.
#let working(step) = {
  let line = par.with(hanging-indent: gutter)
  if step.letter == "" and step.note == "" {
    line(step-title(step) + h(1em) + calculation(step))
  } else {
    block(sticky: true, step-title(step))
    line(h(gutter) + calculation(step))
  }
}

// In a row with a fraction, a strut in each cell keeps all on one baseline.
#let table-row(cells) = {
  if not cells.any(cell => "frac(" in cell) { return cells.map(prose) }
  let strut = box(height: 2.15em, baseline: 0.7em)
  let displaying = scope + (maths: maths.with(style: math.display))
  cells.map(cell => strut + eval(cell, mode: "markup", scope: displaying))
}

#let parts-table(parts) = block(breakable: parts.rows.len() > 12, above: 1.15em, {
  step-title(parts)
  let sides = parts.header.map(_ => left)
  let body = ruled(sides, parts.header.map(prose), parts.rows.map(table-row).flatten())
  block(above: 0.75em, inset: (left: gutter), if parts.may-be-wide { shrunk(body) } else { body })
})

#let solution(blocks) = {
  set text(size: 10pt)
  set par(leading: 0.75em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  for item in blocks {
    if item.kind == "working" { working(item) }
    if item.kind == "table" { parts-table(item) }
    if item.kind == "paragraph" { prose(item.text) + parbreak() }
    if item.kind == "picture" { picture(item) }
  }
}

#let solved(question, title) = {
  together(question, statement(question, zoom: 0.85))
  heading(level: 2, title)
  solution(question.solution)
}

#let answers(question) = par(hanging-indent: gutter, leading: 0.5em, spacing: 0.7em, {
  box(width: gutter, strong(question.short-number))
  question.answers.map(box).join([#h(1.4em, weak: true)#sym.zws])
})

#let marks(question, words) = {
  block(sticky: true, above: 1.6em, below: 0.7em, grid(
    columns: (1fr, auto),
    column-gutter: 1em,
    heading(level: 2, titled(question)),
    strong(question.points),
  ))
  let row(part) = (
    part.letter,
    [#part.typed #if part.read-as != "" { text(size: 0.85em, fill: muted)[\ #part.read-as] }],
    part.expected,
    [#strong(part.verdict) #if part.feedback != "" [\ #part.feedback]],
    part.points,
  )
  let header = (words.part, words.your_answer, words.answer, words.result, words.points_heading)
  let has-answers = question.marks.any(part => part.expected != "")
  let kept(cells) = if has-answers { cells } else { cells.slice(0, 2) + cells.slice(3) }
  table(
    columns: kept((auto, 3fr, 2.6fr, 5.4fr, auto)),
    align: kept((left, left, left, left, right)),
    stroke: (_, row) => (top: if row == 0 { rule }, bottom: faint),
    fill: (_, row) => if row == 0 { tint },
    table.header(..kept(header)),
    ..question.marks.map(row).map(kept).flatten(),
  )
}
