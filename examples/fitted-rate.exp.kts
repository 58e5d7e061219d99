// The tutor's learning rate, fitted to that log. The log was made with a rate of 0.016.
@file:Import("log-over-model.exp.kts")

val fitted = fitCurve(training, log).vary(parameter("tutorRate"), 0.001, 0.1)
figure("fitted-rate") { panel { fittedCurve(fitted) } }

claim("The fit's interval holds the true rate") {
    val rate = fitted.result[parameter("tutorRate")]
    measure("low", rate.low()) < 0.016 && measure("high", rate.high()) > 0.016
}
