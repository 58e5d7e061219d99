// How many renditions does it take to reach an error of 1? Triangles mark tutors that never get there.
val learner = rateModel { renditions = 1000; plasticity { alpha = 3 } }
val tutors = sweep(learner) {
    vary(tutor.tau, doublings(from = 40.ms, count = 8))
    seeds = 5
}
figure("renditions-needed") { panel { curve(tutors, renditionsTo(error = 1)) } }
