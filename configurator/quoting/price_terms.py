"""Words in a price list that change what its prices mean."""

import re

_TAX = r"(?:vat|tax|mwst|ust|iva|tva|gst)"
TAX_NAME = (
    r"(?:v\.?a\.?t|(?:sales |value added )?tax(?:es?)?|mwst|ust|(?:mehrwert|umsatz)steuer"
    r"|i\.?v\.?a|t\.?v\.?a|[cis]?gst|[hpq]st|btw|moms|mva|alv|vsk|dph|áfa|pdv|ddv|pv[mn]|kdv|ptu"
    r"|tvsh|igic|φπα|ндс|пдв|ддс|ддв)\.?"
)
_WITH = r"(?:in[ck]l?(?!u[sd]\w* no)\w*|einschl\w*|enthalten|with|mit|con|w tym|vč\w*|sis|с|з)"
_WITH_TAX = re.compile(
    rf"(?i)(?<!not )(?<!nicht )\b{_WITH}\b[\W\d]{{0,12}}"
    rf"(?:(?:of|the|der|die|gesetzl\w*)\W{{1,2}}){{0,2}}[\W\d]{{0,8}}{TAX_NAME}(?!\w)"
    rf"|\b{TAX_NAME}[\W\d]{{0,9}}(?:is )?(?:in[ck]l\w*|compres[ao]|comprise?s?|enthalten)\b|\bTTC\b"
)
# The same in any order and with any words between, in a clause that sets nothing apart.
_TAX_WITHIN = re.compile(
    rf"(?is)(?=.*\b{TAX_NAME}(?!\w))(?=.*\b(?:in[ck]l|einschl|enthalt|inbegr|compr[ie]s|comprenn))"
)
_APART = re.compile(
    r"(?i)\b(?:not?|non|nicht|kein\w*|pas|ex|e[xs][ck]l\w*|extra|plus|zzgl|zuzüglich|hors)\b|n['’]t"
)
_CLAUSE_END = re.compile(r";|(?<=[a-z]{6})\. ")
_PIECES = r"(?:pcs?|pieces|units|stk|stück|pz|pezzi|pièces)"
# That a price is not for one piece, or not in whole units of its currency.
_OF_UNIT = re.compile(
    rf"(?i)\b(?:per|pro|je|par|pour|for|ogni) ?"
    rf"(?:1[.,]?0+|\d+(?= ?{_PIECES})|hundred|thousand|(?-i:[CM]))"
    r"(?![\d.,]\d)\b(?! ?(?:[a-z]{1,2}/|bar|mm|psi|v\b|°))|\bau (?:cent|mille)\b"
    r"|\bin (?:cents?|pence|thousands)\b"
    r"|\b(?:per|pro|par) (?:box|pack|pair|set|dozen|bag|karton|boîte)\b"
    r"|\b(?:pack|box|bag|set|lot|boîte) (?:of|de) \d"
    r"|\d ?/ ?(?:box|pack|bag)\b|\der[ -]?pack|\d-pack|\bvpe ?(?!1\b)\d"
    r"|\bconf(?:\.|ezione) (?:da )?\d"
)
_PRICING = (
    r"(?:disc(?:ount|\.)|rabat|scont|remise|surch|zuschl|nachlass|increase|aument|majoration"
    r"|\b(?:less|plus|zzgl|abz\w*|off)\b)"
)
# That something is to be added or taken off, or that another price holds.
_OF_AMOUNT = re.compile(
    rf"(?i){_PRICING}[^\d]{{0,20}}\d+(?:[.,]\d+)? ?[%+](?! ?{_TAX})|\d ?%[^\d]{{0,20}}{_PRICING}"
    r"|\b(?:multiplier|mult|factor|faktor)\b\D{0,8}\d|\bnet(?:to)?(?: price|preis)\W{0,3}\d"
    r"|\bprice on (?:request|application)|\bpreis auf anfrage"
)
_SOLD_BY = re.compile(r"(?i)(?:per )?(?:hundred|thousand|pairs?|box|pack|dozen|bag)")


def unit_term(text: str) -> str:
    """
    >>> unit_term("Prix pour 100 pièces"), unit_term("Elettrovalvola per 230 V")
    ('pour 100', '')
    """
    return match[0] if (match := _OF_UNIT.search(text[:500])) else ""


def amount_term(text: str) -> str:
    """
    >>> amount_term("Kundenrabatt: 30 %"), amount_term("plus 19 % VAT")
    ('rabatt: 30 %', '')
    """
    text = re.sub(rf"(?i){_TAX}\W{{0,3}}\d+ ?%", "", text[:500])
    return match[0] if (match := _OF_AMOUNT.search(text)) else ""


def included_tax(text: str) -> str:
    """
    >>> [included_tax(t) for t in ("Prices include 19% VAT", "IVA inclusa", "Prix TTC")]
    ['include 19% VAT', 'IVA inclusa', 'TTC']
    >>> [included_tax(t) for t in ("They do not include VAT", "VAT not included", "excl. VAT")]
    ['', '', '']
    """
    if match := _WITH_TAX.search(text := text[:500]):
        return match[0]
    clauses = (each.strip() for each in _CLAUSE_END.split(text))
    return next((c for c in clauses if _TAX_WITHIN.match(c) and not _APART.search(c)), "")


def are_price_units(cells: set[str]) -> bool:
    """Whether a column's cells say what a price is for."""
    is_roman = bool(cells & {"C", "M"}) and cells <= {"C", "M", "E", "EA", "each"}
    return is_roman or any(map(_SOLD_BY.fullmatch, cells))
