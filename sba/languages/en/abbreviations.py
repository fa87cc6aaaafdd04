"""What is said for abbreviations, units and signs. Keys are in lower case, without a full stop."""


def _table(rows: str) -> dict[str, str]:
    pairs = (row.strip().partition(" ") for row in rows.split(","))
    return {key: words for key, _, words in pairs}


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


TITLES = _table(
    """dr doctor, drs doctors, st saint, sts saints, mt mount, ft fort, pt point, capt captain,
    cpt captain, col colonel, cpl corporal, gen general, lt lieutenant, lieut lieutenant,
    maj major, sgt sergeant, pvt private, adm admiral, brig brigadier, cmdr commander,
    cdr commander, det detective, insp inspector, supt superintendent, prof professor,
    rev reverend, fr father, sr sister, msgr monsignor, hon honorable, pres president,
    gov governor, sen senator, rep representative, amb ambassador, atty attorney, asst assistant,
    mme madame, mlle mademoiselle, ms miz"""
)
"""Before a name."""
STREETS = _table(
    """st street, dr drive, ave avenue, av avenue, blvd boulevard, rd road, ln lane, ct court,
    pl place, sq square, ter terrace, cir circle, cres crescent, hwy highway, pkwy parkway,
    co company, sr senior"""
)
"""After a name."""
NUMBERED = _table(
    """no number, nos numbers, p page, pp pages, pg page, vol volume, vols volumes, ch chapter,
    chap chapter, fig figure, figs figures, sec section, art article, op opus, pt part, ep episode,
    eq equation, para paragraph, apt apartment, ste suite, rm room, rte route, rt route,
    ext extension, tel telephone, c circa, ca circa, b born, d died, est established"""
)
"""With their full stop, before a number."""
MONTHS = _table(
    """jan January, feb February, mar March, apr April, may May, jun June, jul July, aug August,
    sep September, sept September, oct October, nov November, dec December"""
)
DAYS = _table(
    """mon Monday, tue Tuesday, tues Tuesday, wed Wednesday, thu Thursday, thur Thursday,
    thurs Thursday, fri Friday, sat Saturday, sun Sunday"""
)
"""Like months, these are abbreviations beside a date, or where they are no other word."""
ALSO_WORDS = _set("jan mar may jun mon wed sat sun sen hon det gen rep brig")
ANYWHERE = _table(
    """mr mister, mrs missus, jr junior, esq esquire, etc et cetera, vs versus, inc incorporated,
    ltd limited, corp corporation, bros brothers, dept department, govt government,
    assn association, univ university, approx approximately, misc miscellaneous, avg average,
    blvd boulevard, ave avenue, rd road, hwy highway, pkwy parkway, bldg building,
    dr doctor, prof professor, capt captain, sgt sergeant, lt lieutenant, mt mount, st street,
    tbsp tablespoon, tsp teaspoon, lb pound, lbs pounds, hrs hours, yrs years, mins minutes,
    km kilometers, kg kilograms, ft feet, mph miles per hour"""
)
FORMS = frozenset({*TITLES, *STREETS, *NUMBERED, *MONTHS, *DAYS, *ANYWHERE})

UNITS = _table(
    """mm millimeter, cm centimeter, m meter, km kilometer, nm nanometer, µm micrometer,
    μm micrometer, in inch/inches, ft foot/feet, yd yard, yds yard, mi mile, ha hectare,
    mg milligram, g gram, kg kilogram, oz ounce, lb pound, lbs pound, ml milliliter,
    mL milliliter, l liter, L liter, cc cubic centimeter, gal gallon, qt quart, tsp teaspoon,
    tbsp tablespoon, Tbsp tablespoon, ms millisecond, sec second, secs second,
    min minute, mins minute, h hour, hr hour, hrs hour, wk week, wks week, mo month, mos month,
    yr year, yrs year, mph mile/miles per hour, kph kilometer/kilometers per hour,
    km/h kilometer/kilometers per hour, m/s meter/meters per second, mpg mile/miles per gallon,
    rpm revolution/revolutions per minute, bpm beat/beats per minute, fps frame/frames per second,
    Hz hertz/hertz, kHz kilohertz/kilohertz, MHz megahertz/megahertz, GHz gigahertz/gigahertz,
    W watt, kW kilowatt, MW megawatt, GW gigawatt, kWh kilowatt hour, V volt, kV kilovolt,
    hp horsepower/horsepower, dB decibel, cal calorie, kcal kilocalorie, kB kilobyte, KB kilobyte,
    MB megabyte, GB gigabyte, TB terabyte, Mbps megabit/megabits per second, px pixel, pts point,
    °C degree/degrees Celsius, °F degree/degrees Fahrenheit, ° degree, % percent/percent,
    ¢ cent, km² square kilometer, km2 square kilometer, m² square meter, m2 square meter,
    m³ cubic meter, ft² square foot/feet, k thousand/thousand, bn billion/billion"""
)
"""After a number, in their own case. A slash parts a singular from a plural that is irregular."""
UNITS |= {"fl oz": "fluid ounce", "sq ft": "square foot/feet", "sq mi": "square mile"}
UNITS |= {"sq km": "square kilometer", "cu ft": "cubic foot/feet"}
CURRENCIES = {
    "$": ("dollar", "dollars", "cent", "cents"),
    "€": ("euro", "euros", "cent", "cents"),
    "£": ("pound", "pounds", "penny", "pence"),
    "¥": ("yen", "yen", "sen", "sen"),
    "₹": ("rupee", "rupees", "paisa", "paise"),
}
SCALES = _table(
    """k thousand, m million, mn million, b billion, bn billion, tn trillion, hundred hundred,
    thousand thousand, million million, billion billion, trillion trillion"""
)
SIGNS = _table(
    """& and, % percent, + plus, = equals, @ at, × times, ÷ divided by, ± plus or minus,
    § section, ° degrees, © copyright, ≈ about, ≤ at most, ≥ at least, ≠ does not equal"""
)
"""Wherever they stand."""
OPERATORS = _table(
    """- minus, − minus, * times, x times, / divided by, < less than, > greater than, : to,
    ^ to the power of"""
)
"""Between two numbers, in a sum or a ratio."""
CAPITALS = _table("WWI World War One, WWII World War Two")
"""In capitals, as here."""
IN_ADDRESSES = _table(". dot, / slash, @ at, : colon, _ underscore")
PREFIXES = _table("re R IY2, de D IY2, bi B AY2, tri T R AY2, un AH2 N, eco IY1 K OW0")
"""Before a hyphen. As words, they are said otherwise."""
HEADINGS = _set(
    """chapter book part volume vol section article act scene canto appendix annex title table
    figure plate phase stage class type level grade group division episode season series psalm
    sonnet symphony war bowl amendment schedule mark tier category round version unit lesson"""
)
"""A Roman numeral after one of these is a plain number."""
REGNAL_NAMES = _set(
    """henry edward george william james charles richard john elizabeth mary anne victoria louis
    philip francis napoleon frederick wilhelm otto leopold ferdinand joseph alexander nicholas
    peter ivan catherine paul pius leo benedict gregory clement innocent urban boniface alfonso
    carlos juan felipe isabella gustav christian olaf harald haakon rudolf albert robert david
    constantine justinian darius xerxes ptolemy ramesses thutmose mehmed selim suleiman hassan"""
)
"""After one of these it is *the first*, *the second* and so on."""
LETTERED = _set("vitamin plan grade type class group series model hepatitis exhibit an letter")
"""After one of these, *A* is the letter."""
