"""What an author can ask of a view, by subject. Each call reads its arguments and leaves the
drawing to a painter, which runs once the scale is known.

Points are (x, y) in metres, x to the right and y up. Angles are degrees anticlockwise from x,
and a direction is an angle or "up", "down", "left" or "right".
"""
