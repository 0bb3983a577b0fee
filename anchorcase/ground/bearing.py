"""Gross bearing capacity: Vesic's factors with Hansen's depth factors, on the effective area."""

from dataclasses import dataclass

from anchorcase.calc.expression import PI, Constant, Expression, Symbol, atan, exp, greatest, least, sin, tan
from anchorcase.calc.record import Column, Deferred, Table
from anchorcase.calc.sheet import Sheet
from anchorcase.calc.units import ANGLE, AREA, LENGTH, PRESSURE, RATIO, UNIT_WEIGHT
from anchorcase.ground.base import Base, EffectiveArea
from anchorcase.ground.profile import Ground, Layer, Strength

VESIC = "Vesic (1975)"
HANSEN = "Hansen (1970)"
SPREAD = "load spread at 2 down to 1 across"
REFERENCES = (
    "Vesic, A. S. (1975). Bearing capacity of shallow foundations. In Foundation Engineering Handbook.",
    "Hansen, J. Brinch (1970). A revised and extended formula for bearing capacity.",
    "Meyerhof, G. G. (1953). The bearing capacity of foundations under eccentric and inclined loads.",
)
REACH = 2.0  # in widths: a layer this near the base must have a strength
NO_FRICTION = 1e-7  # rad; below it N_c loses its digits, and its limit serves
DEGREES_45 = Constant(PI.value / 4, ANGLE)


@dataclass(frozen=True)
class Inclination:
    horizontal: Symbol  # its size
    vertical: Symbol  # effective


@dataclass(frozen=True)
class Bearing:
    """`pressure` is a total stress if the base stands on an undrained layer, else an effective one."""

    pressure: Symbol
    layer: Layer


def bearing_capacity(
    ground: Ground, base: Base, area: EffectiveArea, load: Inclination | None = None
) -> Bearing:
    """The least of the layer under the base and of every deeper layer, with the load spread down to it."""
    founding = ground.layer_at(base.depth.value)
    bearing = Bearing(
        _on_layer(ground, founding, base.depth, base.least_size, area, load, "at the base"), founding
    )
    for layer in _deeper_layers(ground, base):
        if layer.has_strength or layer.top - base.depth.value < REACH * base.least_size.value:
            punching = _through_to(ground, layer, base, area, load)
            if punching.value < bearing.pressure.value:
                bearing = Bearing(punching, layer)
    return bearing


def describe_bearing(sheet: Sheet, ground: Ground, base: Base, bearing: Bearing) -> None:
    founding = ground.layer_at(base.depth.value)
    stress = "total" if founding.undrained else "effective"
    sheet.cite(*REFERENCES)
    sheet.say(
        f"The base stands on layer {founding.name}. Bearing pressures and capacities are gross "
        f"{stress} stresses."
    )
    deeper = _deeper_layers(ground, base)
    if deeper:
        sheet.say(
            "Each deeper layer was checked too, with the load spread down to it at 2 to 1. "
            f"Under a centred vertical load, layer {bearing.layer.name} governs."
        )
        sheet.add(
            Deferred(lambda: [_deeper_table(ground, base, [layer for layer in deeper if layer.has_strength])])
        )
    sheet.assume(
        "Bearing capacity is for general shear under level ground and a level base. "
        "The depth factors count on the strength of the ground beside the foundation."
    )
    for layer in deeper:
        if not layer.has_strength:
            sheet.warn(f"Layer {layer.name} has no strength, so bearing on it was not checked.")
    if ground.rigid_base is None and ground.bottom - base.depth.value < REACH * base.least_size.value:
        sheet.warn(
            f"The ground is described only to {sheet.text(ground.bottom, LENGTH)}, less than two "
            "widths below "
            "the base. A weaker layer below that would lower the bearing capacity."
        )


def _deeper_table(ground: Ground, base: Base, layers: list[Layer]) -> Table:
    columns = [
        Column("Layer"),
        Column("Top", LENGTH),
        Column("Loaded width", LENGTH),
        Column("Capacity at its top", PRESSURE),
        Column("As a pressure at the base", PRESSURE),
    ]
    rows = []
    for layer in layers:
        limit = _through_to(ground, layer, base, base.effective(), None)
        assert limit.formula
        own = next(symbol.value for symbol in limit.formula.symbols() if symbol.notation == "q_t")
        rows.append(
            (layer.name, layer.top, base.least_size.value + layer.top - base.depth.value, own, limit.value)
        )
    return Table("Bearing on the deeper layers", columns, rows)


def _deeper_layers(ground: Ground, base: Base) -> list[Layer]:
    founding = ground.layer_at(base.depth.value)
    return [layer for layer in ground.layers if layer.top > founding.top]


def overburden(ground: Ground, layer: Layer, depth: Symbol, where: str) -> Symbol:
    effective = ground.effective_stress_symbol(depth.value, where)
    if not layer.undrained or not ground.pore_pressure(depth.value):
        return effective
    water = ground.pore_pressure_symbol(depth, where)
    return Symbol("σ_v", f"total overburden {where}", effective + water, PRESSURE, "weight of the ground")


def _through_to(
    ground: Ground, layer: Layer, base: Base, area: EffectiveArea, load: Inclination | None
) -> Symbol:
    where = f"on layer {layer.name}"
    top = Symbol("z_t", f"depth of the top of layer {layer.name}", layer.top, LENGTH, "ground model")
    drop = Symbol(
        "H_t", f"distance from the base to layer {layer.name}", top - base.depth, LENGTH, "geometry"
    )
    width = Symbol("B_t", f"loaded width {where}", area.width + drop, LENGTH, SPREAD)
    length = area.length and Symbol("L_t", f"loaded length {where}", area.length + drop, LENGTH, SPREAD)
    size = Symbol("A_t", f"loaded area {where}", width * length if length else width, base.kind(AREA), SPREAD)
    full_width = Symbol("B_d", f"width for the depth factors {where}", base.least_size + drop, LENGTH, SPREAD)
    spread = EffectiveArea(width, length, size, area.load_along_width)
    if load:
        gain = ground.effective_stress_symbol(layer.top, where) - ground.effective_stress_symbol(
            base.depth.value, "at the base"
        )
        vertical = Symbol(
            "V_t",
            f"vertical force {where}",
            load.vertical + gain * size,
            load.vertical.kind,
            "with the ground between",
        )
        load = Inclination(load.horizontal, vertical)
    capacity = _on_layer(ground, layer, top, full_width, spread, load, where, "q_t")
    above = overburden(ground, ground.layer_at(base.depth.value), base.depth, "at the base")
    formula = greatest(above + (capacity - overburden(ground, layer, top, where)) * size / area.area, 0)
    return Symbol(
        "q_ult", f"bearing capacity at the base, limited by layer {layer.name}", formula, PRESSURE, SPREAD
    )


def _on_layer(
    ground: Ground,
    layer: Layer,
    depth: Symbol,
    full_width: Symbol,
    area: EffectiveArea,
    load: Inclination | None,
    where: str,
    notation: str = "q_ult",
) -> Symbol:
    strength = layer.strength(depth.value)
    if layer.undrained:  # a strength that falls with depth is taken at the foot of the failure zone
        deep = layer.strength(min(depth.value + area.width.value, layer.bottom))
        strength = deep if deep.cohesion.value < strength.cohesion.value else strength
    slenderness = depth / full_width
    embedment = Symbol(
        "k",
        "embedment ratio",
        slenderness if slenderness.value <= 1 + 1e-12 else atan(slenderness),
        RATIO,
        HANSEN,
    )
    above = overburden(ground, layer, depth, where)
    if strength.friction_angle.value < NO_FRICTION:
        formula = _cohesive(strength.cohesion, area, embedment, load, above)
    else:
        weight = _effective_weight(ground, layer, depth, area.width)
        formula = _frictional(strength, area, embedment, load, above, weight)
    return Symbol(notation, f"bearing capacity {where}", formula, PRESSURE, VESIC)


def _effective_weight(ground: Ground, layer: Layer, depth: Symbol, width: Symbol) -> Symbol:
    weight = Symbol("γ", "unit weight below the base", layer.unit_weight, UNIT_WEIGHT, f"layer {layer.name}")
    if ground.water_table is None or ground.water_table >= depth.value + width.value:
        return weight
    buoyancy: Expression = ground.water_weight_symbol()
    if ground.water_table > depth.value:
        table = Symbol("z_w", "depth of the water table", ground.water_table, LENGTH, "ground model")
        buoyancy = buoyancy * (1 - (table - depth) / width)
    formula = weight - buoyancy if weight.value > buoyancy.value else greatest(weight - buoyancy, 0)
    return Symbol("γ′", "effective unit weight below the base", formula, UNIT_WEIGHT, "mean over one width")


def _exponent(area: EffectiveArea) -> Symbol:
    if area.length is None:
        return Symbol("m", "inclination exponent of a strip", 2.0, RATIO, VESIC)
    aspect = area.width / area.length if area.load_along_width else area.length / area.width
    return Symbol("m", "inclination exponent", (2 + aspect) / (1 + aspect), RATIO, VESIC)


def _not_negative(formula: Expression) -> Expression:
    return formula if formula.value >= 0 else greatest(formula, 0)


def _factor(notation: str, name: str, formula: Expression, source: str = VESIC) -> Symbol:
    return Symbol(notation, name, formula, RATIO, source)


def overburden_factor(friction: Symbol) -> Symbol:
    return _factor(
        "N_q", "bearing factor on overburden", exp(PI * tan(friction)) * tan(DEGREES_45 + friction / 2) ** 2
    )


def _cohesive(
    cohesion: Symbol, area: EffectiveArea, embedment: Symbol, load: Inclination | None, overburden: Symbol
) -> Expression:
    n_c = _factor("N_c", "bearing factor on cohesion", 2 + PI)
    term = cohesion * n_c
    if area.length:
        term *= _factor("s_c", "shape factor on cohesion", 1 + area.width / (n_c * area.length))
    term *= _factor("d_c", "depth factor on cohesion", 1 + 0.4 * embedment, HANSEN)
    if load and cohesion.value:
        loss = _exponent(area) * load.horizontal / (area.area * cohesion * n_c)
        term *= _factor("i_c", "inclination factor on cohesion", _not_negative(1 - loss))
    return term + overburden


def _frictional(
    strength: Strength,
    area: EffectiveArea,
    embedment: Symbol,
    load: Inclination | None,
    overburden: Symbol,
    weight: Symbol,
) -> Expression:
    cohesion, friction = strength.cohesion, strength.friction_angle
    n_q = overburden_factor(friction)
    n_c = _factor("N_c", "bearing factor on cohesion", (n_q - 1) / tan(friction))
    n_gamma = _factor("N_γ", "bearing factor on weight", 2 * (n_q + 1) * tan(friction))
    on_cohesion, on_overburden, on_weight = (
        cohesion * n_c,
        overburden * n_q,
        0.5 * weight * area.width * n_gamma,
    )
    if area.length:
        aspect = area.width / area.length
        on_cohesion *= _factor("s_c", "shape factor on cohesion", 1 + aspect * (n_q / n_c))
        on_overburden *= _factor("s_q", "shape factor on overburden", 1 + aspect * tan(friction))
        on_weight *= _factor("s_γ", "shape factor on weight", 1 - 0.4 * aspect)
    on_cohesion *= _factor("d_c", "depth factor on cohesion", 1 + 0.4 * embedment, HANSEN)
    deepening = 1 + 2 * tan(friction) * (1 - sin(friction)) ** 2 * embedment
    on_overburden *= _factor("d_q", "depth factor on overburden", deepening, HANSEN)
    if load:
        holding = load.vertical + area.area * cohesion / tan(friction) if cohesion.value else load.vertical
        share = load.horizontal / holding
        upright, power = 1 - (share if share.value <= 1 else least(share, 1)), _exponent(area)
        i_q = _factor("i_q", "inclination factor on overburden", upright**power)
        on_overburden *= i_q
        on_weight *= _factor("i_γ", "inclination factor on weight", upright ** (power + 1))
        i_c = _not_negative(i_q - (1 - i_q) / (n_c * tan(friction)))
        on_cohesion *= _factor("i_c", "inclination factor on cohesion", i_c)
    return on_cohesion + on_overburden + on_weight if cohesion.value else on_overburden + on_weight
