// A question: its statement, answer boxes, marks and worked solution.

#import "diagram.typ": diagram-table
#import "picture.typ": picture
#import "picture_options.typ": picture-options
#import "prose.typ": *
#import "scanning.typ": scanned-boxes

#let gutter = 7mm
// A block that may break is laid out afresh wherever it falls on the page, so few may.
#let long-note = 1000
#let long-table = 12

#let titled(question) = [#question.number#h(0.5em) #text(weight: "regular", question.title)]

#let question-heading(question) = block(
  sticky: true,
  breakable: false,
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

#let text-height() = page.height - page.margin.top - page.margin.bottom - 2mm

// Only what is taller than a page may break.
#let together(may-be-tall, body) = {
  let kept = block.with(above: 1.7em, sticky: true, body)
  if not may-be-tall { return kept(breakable: false) }
  context kept(breakable: measure(body, width: text-width()).height > text-height())
}

#let compact(body) = {
  set text(size: 9.5pt)
  set par(leading: 0.5em, spacing: 0.75em)
  body
}

// A compact sheet and its solutions have this block in common, so it is laid out once.
#let statement(posed, zoom) = together(posed.may-be-tall, {
  question-heading(posed.heading)
  prose(posed.statement)
  if posed.conventions != "" { par(emph(posed.conventions)) }
  if posed.figure != none { picture(posed.figure, zoom: zoom) }
})

#let compact-statement(posed) = compact(statement(posed, 0.85))

#let option(letter, words) = box[#box(
    width: 3.4mm,
    height: 3.4mm,
    stroke: rule,
    baseline: 0.5mm,
  )#h(0.5em)#if letter != "" [*#letter*#h(0.5em)]#words]

#let answer-row(prompt, height) = {
  let asked = [#prose(prompt.text) #text(size: 0.85em, fill: muted, prompt.points)]
  if prompt.options.len() == 0 {
    let symbol = math.equation(alt: prompt.symbol.alt, formula(prompt.symbol.maths))
    (prompt.letter, asked, symbol, rect(width: 100%, height: height, stroke: rule), prompt.unit)
  } else {
    let options = if prompt.pictures.len() > 0 {
      picture-options(prompt, letter => option(letter, none))
    } else { prompt.options.map(each => option(..each)).join([#h(1.6em, weak: true) ]) }
    (
      grid.cell(align: top, inset: (top: 1.5mm), prompt.letter),
      grid.cell(colspan: 4, inset: (y: 1.5mm), breakable: false)[#asked #parbreak() #options],
    )
  }
}

#let answer-boxes(prompts, height, may-break) = block(breakable: may-break, {
  set par(leading: 0.4em)
  set text(size: 0.95em)
  grid(
    columns: (gutter - 2mm, 1fr, auto, 29mm, 18mm),
    column-gutter: 2mm,
    row-gutter: height / 6,
    align: (horizon, horizon, right + horizon, horizon, horizon),
    ..prompts.map(prompt => answer-row(prompt, height)).flatten(),
  )
})

#let answer-groups(groups, is-scanned, height, may-break) = for (diagram, prompts) in groups {
  let listed(prompts) = if is-scanned { scanned-boxes(prompts) } else {
    answer-boxes(prompts, height, may-break)
  }
  if diagram == none { listed(prompts) } else {
    diagram-table(diagram, prompts, is-scanned, height, option, listed)
  }
}

#let asked((posed, prompts), is-scanned) = {
  compact-statement(posed)
  compact(answer-groups(prompts, is-scanned, 5.5mm, posed.may-be-tall))
}

#let asked-with-room((posed, prompts), is-scanned, title) = {
  statement(posed, 1)
  answer-groups(prompts, is-scanned, 7.5mm, posed.may-be-tall)
  let room = block.with(width: 100%, stroke: (top: faint), inset: (top: 4pt), breakable: false)
  room(above: 1.5em, height: 50mm, text(size: 8.5pt, fill: muted, title))
}

#let highlighted(body) = box(stroke: 0.7pt, fill: tint, outset: (y: 3.5pt), inset: (x: 4pt), body)

#let step-title((letter, title, note)) = {
  if letter == "" { emph(prose(title)) } else { strong[#letter #prose(title)] }
  if note != "" [#h(0.5em) #prose(note)]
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
  if step.caption.letter == "" and step.caption.note == "" {
    line(step-title(step.caption) + h(1em) + calculation(step))
  } else {
    let may-break = step.caption.note.len() > long-note
    block(sticky: true, breakable: may-break, step-title(step.caption))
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

#let parts-table(parts) = block(breakable: parts.rows.len() > long-table, above: 1.15em, {
  step-title(parts.caption)
  let sides = parts.header.map(_ => left)
  let body = ruled(sides, parts.header.map(prose), parts.rows.map(table-row).flatten())
  v(0.75em, weak: true)
  pad(left: gutter, if parts.may-be-wide { shrunk(body) } else { body })
})

#let solved((posed, solution), title) = {
  compact-statement(posed)
  heading(level: 2, title)
  set text(size: 10pt)
  set par(leading: 0.75em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  for item in solution {
    if item.kind == "working" { working(item) }
    if item.kind == "table" { parts-table(item) }
    if item.kind == "paragraph" { prose(item.text) + parbreak() }
    if item.kind == "picture" { picture(item) }
  }
}

#let answers(number, texts) = par(hanging-indent: gutter, leading: 0.5em, spacing: 0.7em, {
  box(width: gutter, strong(number))
  texts.map(box).join([#h(1.4em, weak: true)#sym.zws])
})

#let marks(question, words) = {
  block(sticky: true, above: 1.6em, below: 0.7em, grid(
    columns: (1fr, auto),
    column-gutter: 1em,
    heading(level: 2, titled(question.posed.heading)),
    strong(question.posed.heading.points),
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
