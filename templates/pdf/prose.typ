// What `exgen.markup.to_typst` calls, and equations that never leave the page.

#let rule = 0.5pt + black
#let faint = 0.4pt + luma(60%)
#let tint = luma(94%)
#let muted = luma(30%)

#let never-broken = 24

// Measuring an equation costs more than setting it, so its plain text settles the clear cases.
#let thin-signs = regex("[ .,]")
#let narrow-signs = regex("[0-9()/⁰¹²³⁴-⁹₀-₉]")
#let surely-fits(alt) = alt.len() <= 42 or {
  let count(pattern) = alt.split(pattern).len() - 1
  let ems = alt.clusters().len() - 0.7 * count(thin-signs) - 0.5 * count(narrow-signs)
  ems <= 42
}

#let widest-term(body) = {
  let terms = ([],)
  for (index, child) in body.at("children", default: (body,)).enumerate() {
    terms.last() += child
    if index > 0 and child.at("text", default: none) in ("+", "−", "=") { terms.push([]) }
  }
  calc.max(..terms.map(term => measure($display(term)$).width))
}

#let text-width() = page.width - 2 * 20mm

// Lines break after an operator, so it is the widest term that must be made to fit.
#let fitted(alt, body, style, indent, whole: it => it) = {
  let equation = math.equation(alt: alt, style(body))
  if surely-fits(alt) { return whole(equation) }
  context {
    let room = text-width() - indent
    if measure(equation).width <= room { return whole(equation) }
    let broken = text(size: 1em * calc.min(1, 0.97 * room / widest-term(body)), equation)
    if whole == box { box(width: room, broken) } else { broken }
  }
}

// A box keeps a short formula whole, and Typst reuses its layout though the words round it change.
#let maths(alt, equation, style: it => it) = if alt.trim() != "" {
  let body = fitted(alt, equation.body, style, 10mm)
  if alt.len() <= never-broken { box(body) } else { body }
}

#let breaking-signs = regex("[=<>≤≥≈⇒]| [+−] ")

// A piece of a displayed calculation. It moves to the next line whole, if it can.
#let side(alt, equation) = {
  let whole = if breaking-signs in alt { box } else { it => it }
  fitted(alt, equation.body, math.display, 15mm, whole: whole)
}

#let displayed(alt, equation) = if alt.trim() != "" {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  block(width: 100%, align(center, side(alt, equation)))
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

// Numbers look the same in an equation as beside it.
// The box spares Typst from measuring each glyph.
#let numbers(body) = box(text(
  font: "Libertinus Serif",
  size: 1em / 0.95,
  top-edge: 0.7em,
  bottom-edge: -0.15em,
  body,
))

#let scope = (
  numbers: numbers,
  side: side,
  maths: maths,
  displayed: displayed,
  ruled: ruled,
  subheading: subheading,
  quotation: quotation,
)
#let prose(markup) = eval(markup, mode: "markup", scope: scope)
#let formula(source) = eval(source, mode: "math", scope: scope).body
