// What the experiments share. The adult is the run of Figure 6B after 8,000 renditions. Its syllable is
// 10 ms of channel 0, where it sings about 58, and the mean output there stands for its pitch.

val adult = spikingModel {
    renditions = 8000
    program { relaxation = 200.ms }
    conductor { overhang = 200.ms }
    plasticity { rate = 3.5e-6 }
    tutor { rule = reinforcement; tau = 0.ms }
    window { channel = 0; from = 200.ms; to = 210.ms }
}

// Where a benchmark asks the question, the verdict is that of `twostage score reinforcement`.
fun adultOn(benchmark: String) = score("reinforcement" to adult).only(benchmark)

// Other verdicts are of seeds 1 to 5. The searches, in search/, use seeds from 11 on.
val birds = 5

// The same birds without noise, in cell 0, and with it, in cell 1.
fun withAndWithoutNoise(bird: Experiment) =
    sweep("no noise" to bird, "noise" to bird.with(noise.penalty.during("noise"), 10)) { seeds = birds }

// How much higher a value is with the noise. An adult's pitch drifts, so every effect needs its control.
fun ClaimScope.effect(name: String, both: Sweep, value: (Result) -> Number) =
    difference(name, both.cell(1), both.cell(0), value)

// The rate model, once it has learned its song, with a longer syllable.
val rateAdult = rateModel { window { channel = 0; from = 100.ms; to = 300.ms } }
