"""A plan with a double slip, a scissors crossover, a diamond, a ladder and sidings."""

JUNCTION = [
    "end 1, A2T 500, 2>, 1T 60, 1, 11AT 60, 11A, 13BT 60, 13B,"
    " <20, A20T 400, 30>, 21T 60, cross X, 23T 60, 23, <40, A40T 500, end 1",
    "end 2, A4T 500, 4>, 3T 60, slip 3/5, 13AT 60, 13A, 11BT 60, 11B,"
    " <22, A22T 400, 32>, 25T 60, 25, 27T 60, 27, <42, A42T 500, end 2",
    "1, 3T 30, slip 3/5, 7T 60, 7, 9T 60, 9, <24, A24T 400, 34>, 27",
    "7, 15T 40, 15, <26, A26T 300, buffer 5",
    "15, <28, A28T 300, buffer 6",
    "9, <29, A29T 200, buffer 4",
    "11A, YT 20, cross Y, 11B",
    "13A, YT 20, cross Y, 13B",
    "25, 21T 30, cross X, <44, A44T 500, end 3",
    "buffer 7, A46T 200, 46>, 23",
]


def rack_text(rows, *more):
    """`more` are further lines of the file."""
    return "\n".join(["format: 1", "station:", "  plan:", *(f"    - {row}" for row in rows), *more, ""])
