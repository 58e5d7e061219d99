// Figure 2. The rate model: its signals, two plasticity rules, and learning as a way downhill.

val learner = rateModel { renditions = 5 }

val withoutTiming = rateModel {
    plasticity {
        alpha = 1
        beta = 0
        threshold = 0.Hz
    }
}
val withTiming = withoutTiming.with { plasticity { beta = 1 } }

// Two conductors and one student, so that two weights are all there is.
val twoWeights = rateModel {
    renditions = 200
    program { target = targetOf(200.ms) { _, t -> 60 * sin(PI * t / 240).pow(2) } }
    conductor {
        count = 2
        burstLength = 140.ms
        onsetJitter = 0.ms
    }
    plasticity { rate = 2e-5 }
}

figure("figure2") {
    columns = 3
    caption = """
        A: eight of the conductors, one tutor, its student and their channel in the fifth rendition,
        with the target dashed. B: the pairing of Figure 1D under two rules. C: the loss of a circuit
        with only two weights, and the path that they take as it learns."""
    panel("A") { traces(learner) }
    panel("B") { plasticityCurve("α = 1, β = 0" to withoutTiming, "α = β = 1" to withTiming) }
    panel("C") { lossSurface(twoWeights) }
}
