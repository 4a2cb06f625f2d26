"""The commands quote and recheck."""

from argparse import ArgumentParser
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from configurator.cli.arguments import load, pairs, parse
from configurator.cli.terminal import ProgressLine, complain, counted, say, say_json, say_table
from configurator.messages.enum_words import verdict_word
from configurator.messages.json_form import to_dict
from configurator.quoting.output import MISSING, materials_path
from configurator.quoting.quoter import Quoter
from configurator.quoting.saved_files import read_saved
from configurator.text.wording import shortened
from configurator.v1 import configurator_pb2 as pb

_MOST_SHOWN = 40
_SHOWN_WARNINGS = ("unread-field", "decimal-point")


def quote(parser: ArgumentParser, arguments: Sequence[str]) -> int:
    parser.add_argument("schedule", metavar="SCHEDULE", help="CSV or xlsx, a line a valve")
    parser.add_argument("-o", "--output", metavar="QUOTE", help="the file to write, CSV or xlsx")
    parser.add_argument("--family", default="", help="the family of lines that name none")
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADING=FIELD",
        help="say what a column holds; FIELD may have a unit in brackets, or be 'ignore'",
    )
    parser.add_argument(
        "--sheet", action="append", default=[], metavar="NAME", help="read only this sheet"
    )
    args = parse(parser, arguments, "json", "strict", "cheapest")
    quoter = Quoter(load(args.data), args.prices, words=args.words_files)
    response, meanings = quoter._quote_file(
        args.schedule,
        args.output,
        family=args.family,
        columns=pairs(args.column),
        strict=args.strict,
        cheapest_first=args.cheapest,
        sheets=args.sheet,
        progress=partial(ProgressLine(), "Lines"),
        in_full=args.json,
    )
    if args.json:
        complain("\n".join(f"Column {heading}: {meaning}" for heading, meaning in meanings))
        say_json(to_dict(response))
    else:
        say_table([("COLUMN", "READ AS"), *((shortened(text), how) for text, how in meanings)])
        _say_quote(response, None if args.output is None else _MOST_SHOWN)
        if args.output:
            output = Path(args.output)
            also = f" and {materials_path(output)}" if output.suffix.lower() == ".csv" else ""
            say(f"\nWrote {output}{also}.")
    return int(
        any(line.verdict not in (pb.VERDICT_VALID, pb.VERDICT_CONFIRM) for line in response.lines)
    )


def _amount(price: pb.Price) -> str:
    return MISSING if price.missing else price.amount


def _say_quote(response: pb.QuoteResponse, most: int | None) -> None:
    counts = Counter(verdict_word(line.verdict) for line in response.lines)
    summary = "".join(f", {count} {word}" for word, count in counts.most_common())
    say(f"\n{counted(len(response.lines), 'line')}{summary}.\n")
    rows = [("TAG", "QTY", "VERDICT", "PART NUMBER", "KIND", "PRICE", "REASONS")]
    for line in response.lines[:most]:
        best = line.configuration
        error = f"{line.error.field}: {line.error.message}" * line.HasField("error")
        unread = [w.message for w in line.duty.warnings if w.rule.endswith(_SHOWN_WARNINGS)]
        rows.append((
            line.tag, str(line.quantity or ""), verdict_word(line.verdict), best.part_number,
            best.kind, _amount(line.price), error or " ".join([*line.reasons, *unread]),
        ))  # fmt: skip
    say_table(rows)
    if len(rows) <= len(response.lines):
        say(f"... and {len(response.lines) - len(rows) + 1} more, in the file.")
    if response.bill_of_materials:
        say()
        items = [
            (str(i.quantity), i.item, _amount(i.price), i.description)
            for i in response.bill_of_materials
        ]
        say_table([("QTY", "ITEM", "AMOUNT", "DESCRIPTION"), *items])
    total = response.total
    if total.missing:
        priced = f" The priced items come to {total.priced_amount} {total.currency}." * bool(
            total.priced_amount
        )
        more = f" and {len(total.missing) - 10} more" * (len(total.missing) > 10)
        say(f"\nTotal: incomplete. No price for {', '.join(total.missing[:10])}{more}.{priced}")
    elif total.amount:
        say(f"\nTotal: {total.amount} {total.currency}")


def recheck(parser: ArgumentParser, arguments: Sequence[str]) -> int:
    parser.add_argument(
        "file", metavar="FILE", help="a written quote, or the JSON of check or quote"
    )
    args = parse(parser, arguments, "json")
    engine = load(args.data)
    checked = [
        (label, saved, engine.recheck(saved)) for label, saved in read_saved(Path(args.file))
    ]
    broken = sum(not response.holds for _, _, response in checked)
    if args.json:
        say_json([to_dict(response) for _, _, response in checked])
    else:
        rows = [
            (label, saved.part_number, verdict_word(saved.verdict), verdict_word(now.verdict),
             "yes" if now.holds else "NO", " ".join(now.reasons), " ".join(now.changes))
            for label, saved, now in checked
        ]  # fmt: skip
        say_table([("LINE", "PART NUMBER", "WAS", "NOW", "HOLDS", "WHY NOT", "CHANGES"), *rows])
        changed = any(response.data_changed for _, _, response in checked)
        say(f"\nThe data has {'changed' if changed else 'not changed'}.")
        say(f"{len(checked) - broken} of {len(checked)} still hold.")
    return int(bool(broken))
