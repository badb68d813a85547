// What `exgen.markup.to_typst` calls, and equations that never leave the page.

#let rule = 0.5pt + black
#let faint = 0.4pt + luma(60%)
#let tint = luma(94%)
#let muted = luma(30%)

// Measuring lays an equation out again, so one whose plain text is this short is taken to fit.
#let surely-fits = 48

#let widest-term(body) = {
  let terms = ([],)
  for child in body.at("children", default: (body,)) {
    terms.last() += child
    if child.at("text", default: none) in ("+", "−", "=") { terms.push([]) }
  }
  calc.max(..terms.map(term => measure($display(term)$).width))
}

// Lines break after an operator, so it is the widest term that must be made to fit.
#let fitted(alt, body, room, as-unit: false) = {
  let equation = math.equation(alt: alt, body)
  if measure(equation).width <= room { return if as-unit { box(equation) } else { equation } }
  let terms = if body.has("body") and as-unit { body.body } else { body }
  text(size: 1em * calc.min(1, 0.97 * room / widest-term(terms)), equation)
}

#let text-width() = page.width - 2 * 20mm

#let maths(alt, equation) = {
  if alt.trim() == "" { return }
  if alt.len() <= surely-fits { return math.equation(alt: alt, equation.body) }
  context fitted(alt, equation.body, text-width() - 10mm)
}

// A piece of a displayed calculation. It moves to the next line whole, if it can.
#let side(alt, body, indent: 0pt) = {
  if alt.len() <= surely-fits { return box(math.equation(alt: alt, math.display(body))) }
  context fitted(alt, math.display(body), text-width() - indent, as-unit: true)
}

#let displayed(alt, equation) = if alt.trim() != "" {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  block(width: 100%, align(center, side(alt, equation.body, indent: 10mm)))
}

#let shrunk(body) = layout(room => {
  let factor = room.width / measure(body).width
  if factor >= 1 { body } else { text(size: 1em * calc.max(0.95 * factor, 0.7), body) }
})

#let ruled(sides, header, cells) = table(
  columns: sides.len(),
  align: sides.map(side => side + horizon),
  stroke: none,
  inset: (x: 6pt, y: 4.5pt),
  table.hline(stroke: 0.7pt),
  table.header(..header),
  table.hline(stroke: 0.4pt),
  ..cells,
  table.hline(stroke: 0.7pt),
)

#let subheading(body) = block(sticky: true, strong(body))
#let quotation(body) = pad(left: 1.5em, body)

#let scope = (
  maths: maths,
  displayed: displayed,
  ruled: ruled,
  subheading: subheading,
  quotation: quotation,
)
#let prose(markup) = eval(markup, mode: "markup", scope: scope)
#let formula(source) = eval(source, mode: "math").body
