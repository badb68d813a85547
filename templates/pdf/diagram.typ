// A diagram that is asked for, as a table with a row of answer boxes for each segment.

#import "prose.typ": *
#import "scanning.typ": clear, reported-box

// The last two arguments lay out an option, and the parts that follow the table.
#let diagram-table(diagram, prompts, is-scanned, height, plain-option, listed) = {
  let per-row = diagram.headings.len() - 1
  let in-table = per-row * diagram.segments.len()
  let number(prompt) = grid(
    columns: (5mm, auto, auto),
    column-gutter: if is-scanned { clear } else { 1.2mm },
    align: horizon,
    prompt.letter,
    if is-scanned { reported-box(prompt.part, false) } else {
      rect(width: if per-row == 1 { 29mm } else { 21mm }, height: height, stroke: rule)
    },
    if per-row == 1 { prompt.unit },
  )
  let choice(prompt) = {
    let option((letter, words)) = if is-scanned {
      box[#reported-box(prompt.part, true)#h(2.5mm)*#letter*#h(0.5em)#words]
    } else { plain-option(letter, words) }
    let gap = h(if is-scanned { 5mm } else { 0.8em }, weak: true)
    [#prompt.letter#gap#prompt.options.map(option).join([#gap ])]
  }
  // Boxes for scanning are too wide to share a line with the shapes.
  let columns = if is-scanned { calc.min(per-row, 2) } else { per-row }
  let cell(prompt) = if prompt.options.len() == 0 { number(prompt) } else if is-scanned {
    ([], grid.cell(colspan: 2, choice(prompt)))
  } else { choice(prompt) }
  let row((segment, own)) = (emph(segment), ..own.map(cell))
  let heading((at, words)) = {
    let unit = if per-row > 1 and at in (1, 2) [ (#prompts.first().unit)]
    pad(left: if at > 0 and at < 3 { 5mm + if is-scanned { clear } else { 1.2mm } } else { 0mm })[#words#unit]
  }
  block(above: if is-scanned { clear + 2mm } else { 1.1em }, breakable: false, {
    set par(leading: 0.4em)
    set text(size: 0.95em)
    [*#diagram.title* #text(size: 0.85em, fill: muted, diagram.points)#h(0.6em) #diagram.notes]
    block(above: 0.8em, below: if is-scanned { clear + 1mm } else { 0.6em }, grid(
      columns: if is-scanned { (11mm,) + (72mm,) * columns } else { (auto,) * (1 + columns) },
      column-gutter: if is-scanned { clear + 1mm } else { 2mm },
      row-gutter: if is-scanned { clear + 0.5mm } else { height / 5 },
      align: horizon,
      ..diagram.headings.slice(0, 1 + columns).enumerate().map(heading).map(text.with(size: 0.85em)),
      ..diagram.segments.zip(prompts.slice(0, in-table).chunks(per-row)).map(row).flatten(),
    ))
    if prompts.len() > in-table { listed(prompts.slice(in-table)) }
  })
}
