"""A simulated laboratory: true thermometers, true equipment, and the made-up readings that they give.

It works forwards, from a temperature to a reading, and shares no code with the engine. Each error is drawn
from the uncertainty that the job states. Only `study` imports the engine, to compute the jobs.
"""
