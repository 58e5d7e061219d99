// Figure 1. The circuit, and a plasticity rule like the one measured in the songbird's RA.

val birdRule = rateModel {
    plasticity {
        alpha = 1
        beta = 1
        threshold = 0.Hz
    }
}

figure("figure1") {
    caption = """
        B: the conductor keeps time, the student turns that into the output, and the tutor guides the
        synapses between them. D: the weight change when one conductor spike is paired with a tutor
        burst of six spikes, for α = β = 1. Panels A and C of the paper show anatomy and recordings."""
    panel("B") { circuit() }
    panel("D") { plasticityCurve(birdRule) }
}

claim("Coincident firing weakens the synapse") { measure("ΔW", birdRule.weightChange()(0)) < 0 }

claim("It is strengthened most when the conductor leads by about 90 ms") {
    measure("lead in ms", (-200..400).maxBy(birdRule.weightChange())) in about(90, within = 0.1)
}

claim("For one tutor spike L ms later, ΔW follows exp(−L/80)/120 − exp(−L/40)/80") {
    val change = birdRule.weightChange(PlasticityCurve(1, 0.ms, 40.ms))
    fun formula(lag: Int) = exp(-lag / 80.0) / 120 - exp(-lag / 40.0) / 80
    val gap = (0..400).maxOf { abs(change(it) / change(0) - formula(it) / formula(0)) }
    measure("largest gap, as a share of ΔW at L = 0", gap) < 0.02
}
