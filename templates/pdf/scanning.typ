// What a sheet needs to be scanned: boxes whose places are reported, and codes in the corners.
//
// The reader in `exgen.scanning` takes any ink near a box for handwriting. So nothing is printed
// within `clear` of a box for a number, or within 2 mm of a box to tick.

#import "picture_options.typ": picture-options
#import "prose.typ": *

#let clear = 4mm
#let margin = (x: 20mm, top: 26mm, bottom: 24mm)
// Thick enough to survive a black and white scan at 150 dpi.
#let frame = 0.75pt + black
#let number-size = (52mm, 12mm)
#let tick-size = (5mm, 5mm)
#let id-size = (70mm, 12mm)

#let id-place() = (page.width - 27mm - id-size.first(), 8.3mm)

#let reported-box(part, is-choice) = {
  let (width, height) = if is-choice { tick-size } else { number-size }
  let about = (part: part, is-choice: is-choice, size: (width, height))
  box(width: width, height: height, baseline: 1.3mm, {
    place(top + left)[#metadata(about) <scanned-box>]
    rect(width: width, height: height, stroke: frame)
  })
}

#let answer-row(prompt) = {
  let asked = [#prose(prompt.text) #text(size: 0.85em, fill: muted, prompt.points)]
  if prompt.options.len() == 0 {
    let symbol = math.equation(alt: prompt.symbol.alt, formula(prompt.symbol.maths))
    let space = pad(x: clear - 2mm, reported-box(prompt.part, false))
    (prompt.letter, asked, symbol, space, prompt.unit)
  } else {
    let option((letter, words)) = box[#reported-box(prompt.part, true)#h(2.5mm)#if letter != "" [*#letter*#h(0.5em)]#words]
    let options = if prompt.pictures.len() > 0 {
      picture-options(prompt, letter => option((letter, none)))
    } else { par(leading: 5mm, prompt.options.map(option).join([#h(7mm, weak: true) ])) }
    (
      grid.cell(align: top, prompt.letter),
      grid.cell(colspan: 4, asked + block(above: 3.5mm, options)),
    )
  }
}

#let is-long(prompts) = prompts.len() > 6 or prompts.any(prompt => prompt.pictures.len() > 0)

// A long list may go on to the next page, but no row is split.
#let scanned-boxes(prompts) = block(above: clear + 1mm, below: clear + 2mm, breakable: is-long(prompts), {
  set par(leading: 0.4em)
  set text(size: 0.95em)
  set grid.cell(breakable: false)
  grid(
    columns: (5mm, 1fr, auto, auto, 18mm),
    column-gutter: 2mm,
    row-gutter: clear + 1mm,
    align: (horizon, horizon, right + horizon, horizon, horizon),
    ..prompts.map(answer-row).flatten(),
  )
})

// The codes differ between students, so they come by a query and not through a set rule.
#let background = context {
  let (codes, id-label) = query(<scan>).first().value
  for (rect: (x, y, side, _), svg) in codes.at(here().page() - 1, default: ()) {
    let code = image(bytes(svg), format: "svg", width: side * 1mm)
    place(top + left, dx: x * 1mm, dy: y * 1mm, code)
  }
  if id-label != none {
    let ((x, y), (width, height)) = (id-place(), id-size)
    let label = box(width: x - 27mm - clear, height: height, align(right + horizon, id-label))
    place(top + left, dx: 27mm, dy: y, text(size: 9.5pt, label))
    place(top + left, dx: x, dy: y, rect(width: width, height: height, stroke: frame))
  }
}

#let report(scan) = {
  let in-mm(..lengths) = lengths.pos().map(length => length.mm())
  let reported(found) = {
    let (page, x, y) = found.location().position()
    let (part, is-choice, size) = found.value
    (part: part, is-choice: is-choice, page: page, rect: in-mm(x, y, ..size))
  }
  [#metadata(scan) <scan>]
  context [#metadata((
    size: in-mm(page.width, page.height),
    pages: counter(page).final().first(),
    boxes: query(<scanned-box>).map(reported),
    id-box: if scan.id-label != none { in-mm(..id-place(), ..id-size) },
  )) <layout>]
}
