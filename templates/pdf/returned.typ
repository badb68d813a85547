// A student's own scanned page, with a mark at each box and the feedback in the margin.
// `exgen.pdf.returned` makes the data.

#import "prose.typ": faint

#let picture-width = 140mm
#let notes-width = 47mm
#let colours = (full: rgb("#17633a"), some: rgb("#8a5a00"), "none": rgb("#b3261e"))

// A tick, a tick with a stroke through it for some of the points, or a cross.
#let sign(kind, size) = {
  let tick = ((0, 0.55), (0.35, 0.95), (1, 0.05))
  let strokes = (
    full: (tick,),
    some: (tick, ((0.45, 0.25), (0.9, 0.7))),
    "none": (((0.1, 0.1), (0.9, 0.9)), ((0.9, 0.1), (0.1, 0.9))),
  ).at(kind)
  let pen = (paint: colours.at(kind), thickness: size / 7, cap: "round", join: "round")
  box(width: size, height: size, baseline: size / 8, for points in strokes {
    let (first, ..rest) = points.map(point => point.map(each => each * size))
    place(top + left, curve(stroke: pen, curve.move(first), ..rest.map(curve.line)))
  })
}

// On the box's top edge, where it hides no writing.
#let on-box(mark, scale) = {
  let (x, y, width, _) = mark.rect.map(length => length * scale)
  let colour = colours.at(mark.sign)
  let badge = box(fill: white, stroke: 0.5pt + colour, radius: 1mm, inset: (x: 1mm, y: 0.6mm), {
    sign(mark.sign, 2.6mm)
    text(size: 8pt, weight: "bold", fill: colour)[ #mark.points]
  })
  place(top + left, dx: x + width - 20mm, dy: y - 3.2mm, box(width: 24mm, align(right, badge)))
}

#let note(mark) = block(width: notes-width, spacing: 0pt, inset: (bottom: 2.5mm), {
  set text(size: 8pt)
  set par(leading: 0.45em)
  text(fill: colours.at(mark.sign), strong[#mark.label #h(0.3em) #mark.verdict])
  if mark.feedback != "" [\ #mark.feedback]
})

// Each is level with its box, or as soon after that as the notes above it allow.
#let notes(marks, scale) = context {
  let used = 0mm
  for mark in marks {
    let gap = calc.max(mark.rect.at(1) * scale - used, 0mm)
    block(spacing: 0pt, height: gap)
    note(mark)
    used += gap + measure(note(mark)).height
  }
}

#let returned-page(page) = {
  let (width, height) = page.size
  let scale = picture-width / width
  let picture = block(width: picture-width, height: height * scale, breakable: false, {
    image(bytes(page.svg), format: "svg", width: 100%, alt: page.alt)
    // The notes and the table of answers say the same to a screen reader.
    pdf.artifact({
      place(top + left, rect(width: 100%, height: 100%, stroke: faint))
      for mark in page.marks { on-box(mark, scale) }
    })
  })
  let explained = page.marks.filter(mark => mark.sign != "full" or mark.feedback != "")
  pad(x: -10mm, grid(columns: (picture-width, 1fr, notes-width), picture, [], notes(explained, scale)))
}
