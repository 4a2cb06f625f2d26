"""The API's enumerations as plain words."""

from configurator.v1 import configurator_pb2 as pb


def verdict_word(verdict: pb.Verdict) -> str:
    """A quote line that has an error has no verdict."""
    return pb.Verdict.Name(verdict).removeprefix("VERDICT_").lower() if verdict else "error"


def outcome_word(outcome: pb.Outcome) -> str:
    return pb.Outcome.Name(outcome).removeprefix("OUTCOME_").lower().replace("_", " ")


def state_word(state: pb.OptionState) -> str:
    return pb.OptionState.Name(state).removeprefix("OPTION_STATE_").lower()


def effect_word(effect: pb.Effect) -> str:
    return pb.Effect.Name(effect).removeprefix("EFFECT_").lower()
