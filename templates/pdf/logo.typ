// The course's logo, or no bytes. In a file of its own, it is decoded once for the whole class.

#let logo-file = bytes(json(bytes(sys.inputs.logo)))
