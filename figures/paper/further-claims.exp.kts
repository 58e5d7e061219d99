// What the paper claims without a figure.
@file:Import("maps.exp.kts")

val free = mapOver(rateModel())
val clamped = mapOver(rateModel { plasticity { nonNegative = true } })

claim("Keeping the weights non-negative does not change the rate model's map in kind") {
    val alike = measure("share of cells that fare alike", clamped.runs.shareAlike(free.runs))
    measure("worst error on the diagonal", clamped.diagonal.worst())
    hasBand(clamped) && alike > 0.9
}

val nonlinear = sweep(rateModel { plasticity { postsynaptic = true } }) {
    vary(student.activation, listOf(rectified, softplus))
}

claim("With a nonlinear student, the rule with F′ learns") {
    measure("largest share of the first error left", nonlinear.runs.maxOf { it.lateError / it.firstError }) < 0.25
}

val rates = rateModel()
val spikes = spikingModel()

claim("The spiking model learns more slowly and less accurately than the rate model") {
    fun quarterTime(model: Experiment) = model.errors.takeWhile { it > model.firstError / 4 }.size
    val slower = measure("renditions to a quarter of the first error, spiking", quarterTime(spikes)) > measure("rate", quarterTime(rates))
    measure("late error, spiking", spikes.lateError) > measure("late error, rate", rates.lateError) && slower
}

val longTutor = spikingModel {
    renditions = 1000
    program { relaxation = 1200.ms }
    conductor { overhang = 50.ms }
    plasticity { matchedTau = 5120.ms }
}
val withNegativeWeights = longTutor.with { plasticity { nonNegative = false } }
val withPushPull = longTutor.with { readout { mode = pushPull } }

claim("With a very long matched tutor the spiking output overshoots; negative weights or push-pull reduce that") {
    val others = mapOf("with negative weights" to withNegativeWeights, "with push-pull" to withPushPull)
    val overshoot = measure("mean overshoot", longTutor.overshoot)
    val error = measure("late error", longTutor.lateError)
    overshoot > error / 2 && others.map { (name, other) ->
        measure("overshoot $name", other.overshoot) < overshoot && measure("error $name", other.lateError) < error
    }.all { it }
}

val slowProgram = rateModel {
    renditions = 1
    program {
        target = targetOf(6.s) { _, t -> 40 + 30 * sin(2 * PI * t / 2000) }
        relaxation = 3.s
    }
    plasticity {
        alpha = 7
        rate = 1e-6
    }
    conductor { count = 50 }
}

claim("For a slowly varying tutor the weights change along the loss gradient, most closely if it is matched") {
    val matchedTutor = measure("cosine, matched", slowProgram.gradientAlignment)
    val tooFast = measure("8 times too fast", slowProgram.with { tutor { tau = 40.ms } }.gradientAlignment)
    val tooSlow = measure("8 times too slow", slowProgram.with { tutor { tau = 2560.ms } }.gradientAlignment)
    matchedTutor > 0.9 && matchedTutor > tooFast && matchedTutor > tooSlow
}
