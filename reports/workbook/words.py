"""Labels that several sheets share."""

from reports.wording import N_
from reports.wording.phrases import say

POINT = say(N_("Point"))
THERMOMETER = say(N_("Thermometer"))
STAGE = say(N_("Stage"))
INDICATION = say(N_("Indication, in °C"))
ERROR = say(N_("Error, in °C"))
CURRENT = say("$I$/mA")
T90 = say("$t_90$/°C")
R = say("$R$/Ω")
W = say("$W$")
WR = say("$W_r$")
WR_SLOPE = say("(d$W_r$/d$T$)/K⁻¹")
SENSITIVITY = say("$s$/(Ω/K)")
RTPW = say("$R$({point:point})/Ω", point="TPW")
STANDARD_U = say(N_("Standard uncertainty"))
DOF = say(N_("Degrees of freedom"))
INPUT_COLUMNS = (
    say(N_("Quantity")),
    say(N_("Estimate")),
    say(N_("Unit")),
    say(N_("Quoted uncertainty")),
    say(N_("Distribution")),
    say(N_("Divisor")),
)

STAGES = {
    "as-found": say(N_("As found")),
    "annealed": say(N_("After annealing")),
    "as-left": say(N_("As left")),
}

RATIO_FORMAT = "0.000000000"
SLOPE_FORMAT = "0.00000E+00"
OHM_FORMAT = "0.0000000"
CELSIUS_FORMAT = "0.00000"
MILLIKELVIN_FORMAT = "0.000"
