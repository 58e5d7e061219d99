// Your own table, with error bars, over a simulated curve. These numbers are made up.
val learner = rateModel { plasticity { alpha = 7 } }
figure("own-data") {
    panel {
        learningCurve("model" to learner.seeds(5))
        overlay(file("own-data.csv"), x = "day", y = "error") { errors("se").xScale(0, 20).label("made-up bird") }
    }
}
