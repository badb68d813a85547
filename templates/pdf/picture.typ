// A figure: its drawing as SVG, under its labels as text. `exgen.pdf.pictures` makes the data.

#let usual-size = 100

#let lettering(runs, unit) = for (words, is-italic, size, drop) in runs {
  if not is-italic and size == usual-size and drop == 0 { words } else {
    let style = if is-italic { "italic" } else { "normal" }
    text(words, style: style, size: size * unit, baseline: drop * unit)
  }
}

// A screen reader is given the description, in place of scattered labels.
#let labels(figure, unit) = pdf.artifact({
  let (width, height) = figure.size
  set text(size: usual-size * unit, dir: ltr, top-edge: "baseline", overhang: false)
  for (x, y, anchor, is-turned, runs) in figure.labels {
    let words = lettering(runs, unit)
    if is-turned { words = rotate(-90deg, origin: (left, center, right).at(anchor), words) }
    let dx = (x - anchor * width / 2) * unit
    place(top + (left, center, right).at(anchor), dx: dx, dy: y * unit, words)
  }
})

#let picture(figure, zoom: 1) = {
  let unit = figure.unit * zoom * 1pt
  let (width, height) = figure.size.map(length => length * unit)
  let drawing = image(bytes(figure.svg), format: "svg", alt: figure.alt, width: width)
  align(center, block(width: width, height: height, spacing: 0.6em, breakable: false, {
    drawing
    labels(figure, unit)
  }))
}
