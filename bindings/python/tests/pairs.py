"""Answers lines of pairs as "bzisect pairs -" does, so that its graders can judge the package."""
import json
import sys

import bzisect

HIT_FIELDS = ("kind s t u v s_end t_end point crosses opposed segment_a segment_b segment_a_end "
              "segment_b_end").split()


def surface(shape):
    if "scheme" in shape:
        closed = shape.get("closed", False)
        rows, columns = closed if isinstance(closed, list) else (closed, closed)
        return bzisect.Surface.limit(shape["scheme"], shape["points"], closed_rows=rows,
                                     closed_columns=columns)
    if "knots" in shape:
        return bzisect.Surface.nurbs(shape["points"], shape["degree"], shape["knots"],
                                     shape.get("weights"))
    return bzisect.Surface(shape["points"], shape.get("weights"))


def operand(shape):
    if "path" in shape:
        return bzisect.Path(shape["path"], fill=shape.get("fill"))
    if isinstance(shape["points"][0][0], list):
        return surface(shape)
    if "scheme" in shape:
        return bzisect.Path.limit_curve(shape["scheme"], shape["points"],
                                        closed=shape.get("closed", False))
    if "knots" in shape:
        return bzisect.Path.nurbs(shape["degree"], shape["points"], shape["knots"],
                                  shape.get("weights"), closed=shape.get("closed", False))
    return bzisect.Curve(shape["points"], shape.get("weights"))


def answer(case):
    a, b = operand(case["a"]), operand(case["b"]) if "b" in case else None
    if "op" in case:
        shape = bzisect.combine(case["op"], a, [] if b is None else b, eps=case.get("eps", 0))
        return {"path": shape.to_svg()}
    return {"hits": [{field: getattr(hit, field) for field in HIT_FIELDS if hasattr(hit, field)}
                     for hit in bzisect.intersect(a, b, case["eps"])]}


for line in sys.stdin:
    case = json.loads(line)
    print(json.dumps({"id": case["id"], **answer(case)}))
