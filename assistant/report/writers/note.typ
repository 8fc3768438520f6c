// Lays out the blocks of blocks.py. Only a formula's lines are evaluated, and those are written by typst_math.py.
#let note = json(bytes(sys.inputs.note))
#let indent = 12.5mm

#set document(title: note.title, author: note.author)
#set text(font: "Libertinus Serif", size: 12pt, lang: "ru")
#set par(justify: true, leading: 0.62em, spacing: 0.75em)
#set page(
  paper: "a4",
  margin: (left: 30mm, right: 15mm, top: 20mm, bottom: 22mm),
  footer: context {
    set text(size: 9pt)
    line(length: 100%, stroke: 0.4pt)
    v(-0.2em)
    [#note.title #h(1fr) Лист #counter(page).display() из #counter(page).final().first()]
  },
)

// The frame is a picture behind the text, and only its page numbers are set here.
#let framed = context {
  let frame = note.frames.at(if here().page() == 1 { 0 } else { 1 })
  let number(cell, value) = if cell != none {
    let digits = text(font: "Liberation Sans", style: "italic", size: 10pt, str(value))
    let room = box(width: cell.width * 1mm, height: cell.height * 1mm, align(center + horizon, digits))
    place(bottom + left, dx: cell.x * 1mm, dy: -cell.y * 1mm, room)
  }
  place(top + left, image(bytes(frame.svg), format: "svg", width: 100%, height: 100%))
  number(frame.page, here().page())
  number(frame.pages, counter(page).final().first())
}
#set page(margin: (top: 16mm, bottom: 30mm), footer: none, background: framed) if note.frames != none
// The first page's title block is 25 mm taller.
#if note.frames != none { place(bottom, float: true, clearance: 0mm, block(height: 25mm)) }

#show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif"))
#show heading: it => block(above: 1.5em, below: 1em, sticky: true, pad(left: indent, text(size: 13pt, it.body)))

// A run of characters with no space in it may break anywhere rather than leave the page.
#let breakable(words) = words.replace(regex("[^\s-]{24,}"), run => run.text.clusters().join("\u{200b}"))

#let spans(all) = for span in all {
  let body = text(breakable(span.text))
  // Only symbols lean, and they must look as they do in the formulas.
  if span.italic { body = text(font: "New Computer Modern", style: "italic", body) }
  if span.bold { body = strong(body) }
  if span.subscript { sub(typographic: false, size: 0.72em, body) } else { body }
}

#let hanging(start, width, marker, body, sticky: false) = block(
  sticky: sticky,
  above: 0.62em,
  below: 0.62em,
  pad(left: start, grid(columns: (width, 1fr), marker, body)),
)

#let paragraph(it, before-legend) = {
  let body = spans(it.text)
  let indented = par(first-line-indent: (amount: indent, all: true), body)
  let centred(body) = align(center, par(justify: false, text(hyphenate: false, body)))
  if it.role == "title" {
    block(width: 100%, below: 1.1em, centred(text(size: 16pt, weight: "bold", upper(body))))
  } else if it.role == "subtitle" {
    block(width: 100%, centred(body))
  } else if it.role == "code" {
    block(width: 100%, above: 1em, below: 1em, stroke: 0.6pt, inset: 0.7em, sticky: true, centred(body))
  } else if it.role == "item" {
    hanging(indent, 7mm, it.marker, body)
  } else if it.role == "legend" {
    hanging(0mm, 8mm, it.marker, body, sticky: before-legend)
  } else if it.role == "small" {
    block(above: 1.4em, text(size: 10pt, body))
  } else {
    block(width: 100%, above: 0.9em, sticky: it.role == "lead", indented)
  }
}

#let formula(it, sticky) = block(above: 0.95em, below: 0.95em, breakable: false, sticky: sticky, grid(
  columns: (1fr, 10mm),
  row-gutter: 0.8em,
  align: (center + horizon, right + horizon),
  ..it.lines.enumerate(start: 1).map(((place, line)) => (
    math.equation(block: true, eval(line, mode: "math")),
    if place == it.lines.len() [(#it.number)],
  )).flatten(),
))

#let ruled(it) = block(above: 1.1em, below: 1.2em, breakable: it.rows > 10, {
  if it.caption != "" { block(below: 0.6em, sticky: true, it.caption) }
  set text(size: 11pt)
  set par(justify: false, leading: 0.5em)
  set table.cell(breakable: false)
  table(
    columns: it.columns.map(column => column.percent * 1fr),
    rows: if it.caption == "" { (auto, 9mm) } else { auto },
    stroke: 0.5pt,
    inset: (x: 5pt, y: 5pt),
    table.header(..it.columns.map(column => table.cell(align: center + horizon, strong(column.title)))),
    ..it.cells.map(cell => table.cell(
      colspan: cell.columns,
      align: (left: left, center: center).at(cell.align) + horizon,
      spans(cell.text),
    )),
  )
})

#let drawing(it) = block(width: 100%, above: 1.1em, below: 1.2em, breakable: false, align(center, {
  image(bytes(it.svg), format: "svg", width: it.width_mm * 1mm, alt: it.caption)
  it.caption
}))

#for (place, it) in note.blocks.enumerate() {
  let before-legend = note.blocks.at(place + 1, default: (:)).at("role", default: "") == "legend"
  if it.kind == "Heading" {
    heading(it.text)
  } else if it.kind == "Paragraph" {
    paragraph(it, before-legend)
  } else if it.kind == "Formula" {
    formula(it, before-legend)
  } else if it.kind == "Table" {
    ruled(it)
  } else {
    drawing(it)
  }
}
