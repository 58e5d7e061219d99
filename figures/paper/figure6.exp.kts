// Figure 6. Learning survives much wrong credit, and works from a reward alone.

val manyStudents = rateModel {
    renditions = 1000
    program { target = smoothRate }
    student { perChannel = 40 }
}
val wrongCredit = sweep(manyStudents) { vary(tutor.misassigned, steps(from = 0, to = 1, by = 0.025)) }

val rewarded = spikingModel {
    renditions = 10_000
    program { relaxation = 200.ms }
    conductor { overhang = 200.ms }
    plasticity { rate = 3.5e-6 }
    tutor {
        rule = reinforcement
        tau = 0.ms
    }
}
val rewardedWithMemory = rewarded.with {
    plasticity { alpha = 10 }
    tutor { tau = 440.ms }
}

figure("figure6") {
    caption = """
        A: the rate model's error after 1,000 renditions when some students are taught with the other
        channel's error. B, C: the spiking model with a tutor that learns from reward, without and with
        memory. D: the synapses above 10 pA in the run of B."""
    panel("A") {
        logScale = true
        curve(wrongCredit, finalError)
    }
    panel("B") {
        title = "α = 1, tutor without memory"
        learningCurve(rewarded, inset = output(channel = 0))
    }
    panel("C") {
        title = "α = 10, tutor’s τ = 440 ms"
        learningCurve(rewardedWithMemory, inset = output(channel = 0))
    }
    panel("D") { synapses(rewarded) }
}

video("video6", rewarded, "The run of Figure 6B.")
video("video7", rewardedWithMemory, "The run of Figure 6C.")

claim("Up to 40% of wrong credit does no harm: the error stays near 0.4") {
    measure("worst late error", wrongCredit.runs.filter { it[tutor.misassigned] <= 0.4 }.maxOf { it.lateError }) in about(0.4)
}

// At 52.5% the error grows some ten thousand times, which is still short of what stops a run.
claim("At 50% the error stays near 9.7, and beyond that it explodes") {
    val half = measure("error at 50%", wrongCredit.runs.first { it[tutor.misassigned] == 0.5 }.finalError)
    val beyond = wrongCredit.runs.filter { it[tutor.misassigned] > 0.5 }
    measure("runs beyond it that were not stopped", beyond.count { !it.diverged })
    measure("least growth of their error", beyond.minOf { it.finalError / it.firstError }) > 100 && half in about(9.7)
}

// One run with reward scatters about as much as the claim allows, so it is stated of the mean of five.
val rewardedBirds = rewarded.seeds(5)

claim("With reward, the error falls to about 7, rises to about 10 near rendition 2,500, and ends near 2.5") {
    fun overSeeds(name: String, value: (Result) -> Double): Double {
        val values = rewardedBirds.runs.map(value)
        val mean = measure("$name, mean of ${values.size} seeds", values.average())
        measure("$name, sd", sqrt(values.sumOf { (it - mean).pow(2) } / (values.size - 1)))
        return mean
    }
    fun Result.smoothed() = errors.chunked(100) { it.average() }
    val dip = overSeeds("lowest up to rendition 2,000") { it.smoothed().take(20).min() }
    val bump = overSeeds("highest from 2,000 to 3,500") { it.smoothed().take(35).takeLast(15).max() }
    val late = overSeeds("late") { it.lateError }
    measure("least late", rewardedBirds.runs.minOf { it.lateError })
    measure("most late", rewardedBirds.runs.maxOf { it.lateError })
    late in about(2.5) && dip in about(7) && bump in about(10) && bump > dip
}

claim("A reward tutor with memory teaches the timing rule, to about 2.9") {
    measure("late error", rewardedWithMemory.lateError) in about(2.9)
}

claim("Synapses per student grow from about 146 to 178 near rendition 800, and are then pruned to 38") {
    val counts = rewarded.synapses
    val first = measure("first", counts.first())
    val most = measure("most", counts.max())
    val peak = measure("at rendition", counts.indexOf(most))
    measure("last", counts.last()) in about(38) && first in about(146, 0.1) && most in about(178, 0.1) && peak in about(800, 0.5)
}
