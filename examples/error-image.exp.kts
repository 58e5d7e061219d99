// Which parts of the program are learned first?
val learner = rateModel { renditions = 100; plasticity { alpha = 15 }; tutor { saturating = true } }
val errors = recorded(learner, "output:all:0").derive("Size of the error", from = "error") { abs(it) }
figure("error-image") { panel { image(errors, x = "time_ms", y = "rendition", value = "Size of the error") } }
