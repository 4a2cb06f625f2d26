"""The configurator inside a FastAPI application.

pip install fastapi
uvicorn fastapi_app:app --app-dir examples
"""

from pathlib import Path
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.responses import JSONResponse

from configurator import Configurator, InputError, Quoter, to_json

engine = Configurator()
quoter = Quoter(engine, Path(__file__).with_name("prices.csv"))
app = FastAPI()


@app.exception_handler(InputError)
def bad_input(_: Request, error: InputError) -> Response:
    return JSONResponse({"field": error.field, "message": error.description}, 422)


# With `def`, not `async def`, FastAPI runs these on threads and its event loop stays free.
@app.get("/valves")
def valves(fluid: str, m3_per_hour: float, drop_bar: float, inlet_barg: float) -> Response:
    page = engine.solve(
        duty={
            "fluid": fluid,
            "flow": (m3_per_hour, "m3/h"),
            "pressure_drop": (drop_bar, "bar"),
            "inlet_pressure": (inlet_barg, "barg"),
        }
    )
    return Response(to_json(page), media_type="application/json")


@app.post("/quotes")
def quotes(lines: list[dict[str, Any]]) -> Response:
    return Response(to_json(quoter.quote(lines)), media_type="application/json")
