// The options of a choice between pictures, in rows of equal length.

#import "picture.typ": picture
#import "prose.typ": faint

#let zoom = 0.8
#let padding = 2mm

// `tick` makes the box to tick, with its letter. A scanned box needs clear paper around it.
#let picture-options(prompt, tick) = layout(room => {
  let count = prompt.pictures.len()
  let widest = calc.max(..prompt.pictures.map(each => each.size.first() * each.unit)) * zoom * 1pt
  let rows = calc.ceil(count / calc.max(1, calc.floor(room.width / (widest + 2 * padding))))
  let cell((drawing, (letter, _))) = picture(drawing, zoom: zoom) + pad(y: 2mm, tick(letter))
  block(breakable: false, grid(
    columns: (1fr,) * calc.ceil(count / rows),
    align: center + bottom,
    inset: padding,
    stroke: faint,
    ..prompt.pictures.zip(prompt.options).map(cell),
  ))
})
