"""The response of each RPC, from the engine's answer."""

from collections.abc import Iterable, Iterator

from configurator.engine import answers
from configurator.engine.responding.menu import shown_values
from configurator.engine.responding.overview import FamilySummary, Overview
from configurator.fluid.curve import Curve
from configurator.fluid.size import Size
from configurator.messages.configurations import (
    add_configurations,
    encoded_field,
    fill_configuration,
)
from configurator.messages.options import STATES, add_variables
from configurator.messages.parts import (
    EFFECTS,
    VERDICTS,
    add_findings,
    add_unchecked,
    fill_conflict,
    fill_duty,
    saved_message,
)
from configurator.model.variables import About, Choosable, Selection, menu_of
from configurator.text.counts import digits_of
from configurator.text.wording import label_for
from configurator.v1 import configurator_pb2 as pb


def _family(summary: FamilySummary) -> pb.FamilySummary:
    return pb.FamilySummary(**summary._asdict() | {"total": digits_of(summary.total)})


def list_families(summaries: Iterable[FamilySummary], data_hash: str) -> pb.ListFamiliesResponse:
    return pb.ListFamiliesResponse(families=map(_family, summaries), data_hash=data_hash)


def _variable(choice: Choosable, default: str) -> pb.Variable:
    menu = menu_of(choice)
    message = pb.Variable(
        name=menu.name, label=menu.label, description=menu.description, group=menu.group,
        default_value=default, unit=menu.unit.name if menu.unit else "", place=menu.part,
    )  # fmt: skip
    for code, _, _ in shown_values(choice):
        about = menu.about.get(menu.values[code], About())
        message.values.append(menu.values[code])
        message.about.add(
            **about._replace(label=menu.labelled(code), code=menu.spelt(code))._asdict()
        )
    if isinstance(choice, Selection):
        message.MergeFrom(
            pb.Variable(several=True, at_least=choice.at_least, at_most=choice.at_most)
        )
    if menu.step:
        low, high = (menu.values[menu.offered[end]] for end in (0, -1))
        message.range.MergeFrom(pb.Interval(low=low, high=high, step=menu.step))
    return message


def describe_family(overview: Overview, data_hash: str) -> pb.DescribeFamilyResponse:
    response = pb.DescribeFamilyResponse(
        family=_family(overview.summary), example=overview.example, data_hash=data_hash
    )
    for field in overview.fields:
        response.duty_fields.add(
            name=field.name,
            label=field.label,
            description=field.description,
            values=field.values,
            metric_units=filter(None, field.metric_units),
            us_units=filter(None, field.us_units),
            common=field.common,
        )
    for trait, values in overview.traits.items():
        response.traits.add(name=trait, label=label_for(trait), values=values)
    response.variables.extend(_variable(*each) for each in overview.variables)
    for rule in overview.rules:
        response.rules.add(
            id=rule.id,
            when=rule.when,
            require=rule.require,
            effect=EFFECTS[rule.otherwise],
            source=rule.source,
        )
    return response


def _fill_summary(
    response: pb.SolveResponse | pb.StreamSolveResponse, summary: answers.Summary
) -> None:
    response.total, response.valid_total = digits_of(summary.total), digits_of(summary.valid_total)
    if summary.required_size is not None:
        response.required_kv = summary.required_size
    fill_duty(response.duty, summary.duty)
    add_unchecked(response.unchecked, summary.unchecked)


def solve(page: answers.Page, data_hash: str) -> pb.SolveResponse:
    return pb.SolveResponse.FromString(encoded_solve(page, data_hash))


def encoded_solve(page: answers.Page, data_hash: str) -> bytes:
    """For a server to send as it is. Parsing and encoding it again would add a tenth to a call."""
    response = pb.SolveResponse(next_page_token=page.next_page_token, data_hash=data_hash)
    _fill_summary(response, page.summary)
    fill_conflict(response.conflict, page.conflict)
    for configuration, unmet in page.near_misses:
        fill_configuration(
            response.near_misses.add(unmet_choices=unmet).configuration, configuration
        )
    for field, value, message, total, valid in page.suggestions:
        response.suggestions.add(
            field=field,
            value=value,
            message=message,
            total=digits_of(total),
            valid_total=digits_of(valid),
        )
    results = encoded_field(response.CONFIGURATIONS_FIELD_NUMBER, page.configurations)
    return response.SerializeToString() + results


def stream_solve(stream: answers.Stream, data_hash: str) -> Iterator[pb.StreamSolveResponse]:
    """There is always a first message, and only that has the summary."""
    response = pb.StreamSolveResponse(data_hash=data_hash)
    _fill_summary(response, stream.summary)
    if not stream.summary.total:
        yield response
    for batch in stream.batches:
        add_configurations(response, batch)
        yield response
        response = pb.StreamSolveResponse(data_hash=data_hash)


def check(answer: answers.Check, data_hash: str) -> pb.CheckResponse:
    response = pb.CheckResponse(
        verdict=VERDICTS[answer.verdict],
        family=answer.family,
        part_number=answer.part_number,
        total=digits_of(answer.total),
        matching_total=digits_of(answer.matching_total),
        required_kv=answer.required_size,
        saved=answer.saved and saved_message(answer.saved),
        data_hash=data_hash,
    )
    add_configurations(response, answer.configurations)
    add_findings(response.reasons, answer.reasons)
    fill_duty(response.duty, answer.duty)
    add_unchecked(response.unchecked, answer.unchecked)
    return response


def alternatives(answer: answers.Alternatives, data_hash: str) -> pb.AlternativesResponse:
    response = pb.AlternativesResponse(
        original=check(answer.original, data_hash),
        next_page_token=answer.next_page_token,
        data_hash=data_hash,
    )
    add_configurations(response, answer.configurations)
    return response


def options(answer: answers.Options, data_hash: str) -> pb.OptionsResponse:
    response = pb.OptionsResponse(
        total=digits_of(answer.total),
        valid_total=digits_of(answer.valid_total),
        forced=answer.forced,
        defaults=answer.defaults,
        part_number=answer.part_number,
        data_hash=data_hash,
    )
    add_variables(response, answer)
    for (variable, code), conflict in answer.conflicts.items():
        fill_conflict(response.variables[variable].values[code].conflict, conflict)
    for variable, intervals in answer.intervals.items():
        for low, high, step in intervals:
            response.variables[variable].intervals.add(low=low, high=high, step=step)
    for variable, is_sure in answer.absent.items():
        message = response.variables[variable]
        message.absent, message.may_be_absent = is_sure, True
    fill_duty(response.duty, answer.duty)
    return response


def explain(answer: answers.Explanation, data_hash: str) -> pb.ExplainResponse:
    response = pb.ExplainResponse(state=STATES[answer.state], data_hash=data_hash)
    fill_conflict(response.conflict, answer.conflict)
    fill_duty(response.duty, answer.duty)
    return response


def repair(answer: answers.Repair, data_hash: str) -> pb.RepairResponse:
    response = pb.RepairResponse(
        possible=answer.possible,
        given_up=answer.given_up,
        choices=answer.choices,
        result=solve(answer.result, data_hash),
        data_hash=data_hash,
    )
    fill_conflict(response.conflict, answer.conflict)
    return response


def recheck(answer: answers.Recheck, data_hash: str) -> pb.RecheckResponse:
    now = answer.configuration
    response = pb.RecheckResponse(
        holds=answer.holds,
        data_changed=answer.data_changed,
        verdict=VERDICTS[now.verdict] if now else pb.VERDICT_REJECTED,
        reasons=answer.reasons,
        changes=answer.changes,
        data_hash=data_hash,
    )
    if now:
        fill_configuration(response.configuration, now)
    return response


def size(answer: Size, data_hash: str) -> pb.SizeResponse:
    response = pb.SizeResponse(
        method=answer.method,
        solved_for=answer.solved_for,
        result=answer.result and pb.Quantity(value=answer.result[0], unit=answer.result[1]),
        passes=answer.passes,
        message=answer.message,
        regime=f"REGIME_{answer.regime.upper() or 'UNSPECIFIED'}",
        equation=answer.equation,
        figures=[figure._asdict() for figure in answer.figures],
        coefficients=answer.coefficients,
        data_hash=data_hash,
    )
    fill_duty(response.duty, answer.duty)
    return response


def curve(answer: Curve, data_hash: str) -> pb.CurveResponse:
    return pb.CurveResponse(
        points=[point._asdict() for point in answer.points],
        flow_unit=answer.flow_unit,
        duty_point=answer.duty_point and answer.duty_point._asdict(),
        duty_flow=answer.duty_flow,
        allowed_drop=answer.allowed_drop,
        minimum_drop=answer.minimum_drop,
        choking_drop=answer.choking_drop,
        data_hash=data_hash,
    )
