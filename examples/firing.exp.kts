// What does the spiking tutor say, early and late, and how does one student's firing change?
val bird = spikingModel { renditions = 300 }
val tutorRate = recorded(bird, "tutor_rates:1,last:0")
val firing = byRendition(bird, every = 5) { firingRate(rendition = it, students = listOf(0)) }
figure("firing") {
    panel("A") { title = "Tutor 0"; lines(tutorRate, "time_ms", "rate_hz") }
    panel("B") { title = "Student 0"; lines(firing, "rendition", firingRate()) }
}
