// Appendix figure 1. Learning does not depend on the details of the readout or of the inhibition.
@file:Import("maps.exp.kts")

val unchanged = rateModel { program { target = smoothRate } }
val rateRule = unchanged.with { readout { mode = pushPull } }
val timingRule = rateRule.with { plasticity { alpha = 7 } }
val mismatch = mapOver(rateRule)
val summing = mapOver(rateModel())

val sigmoidal = unchanged.with {
    renditions = 500
    plasticity { alpha = 24 }
    readout { nonlinearity = sigmoid }
}

val globalInhibition = spikingModel { renditions = 200 }
val constantInhibition = globalInhibition.with {
    student {
        inhibition = 0
        current = -230.pA
    }
}

figure("appendix1") {
    caption = """
        A to D: Figure 3 with a push-pull readout, in which half the students count negatively. E: a
        sigmoid readout. F: the spiking model with a constant inhibitory current in place of inhibition
        that follows the students' activity."""
    panel("A") {
        title = "Push-pull, α = 0"
        learningCurve(rateRule, inset = output(channel = 0))
    }
    panel("B") {
        title = "Push-pull, α = 7"
        learningCurve(timingRule, inset = output(channel = 0))
    }
    panel("C") { heatmap(mismatch, finalError, logScale = true, range = errorColours) }
    panel("D") { grid(mismatch) }
    panel("E") {
        title = "Sigmoid readout, α = 24"
        learningCurve(sigmoidal, inset = output(channel = 0))
    }
    panel("F") {
        title = "Spiking"
        learningCurve("constant inhibition" to constantInhibition, "global inhibition" to globalInhibition, inset = output(channel = 0))
    }
}

claim("A push-pull readout learns, to about 0.57 without timing and 2.3 with it") {
    val without = measure("α = 0", rateRule.lateError)
    measure("α = 7", timingRule.lateError) in about(2.3) && without in about(0.57)
}

claim("Its map has the same band as that of Figure 3C") {
    val alike = measure("share of cells that fare alike", mismatch.runs.shareAlike(summing.runs))
    hasBand(mismatch) && alike > 0.9
}

claim("A sigmoid readout learns, to about 2.8") { measure("late error", sigmoidal.lateError) in about(2.8) }

claim("Constant inhibition learns a little less well: about 2.0 against 1.5") {
    val constant = measure("constant", constantInhibition.lateError)
    val global = measure("global", globalInhibition.lateError)
    constant in about(2.0) && global in about(1.5)
}
