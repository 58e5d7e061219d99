// What does learning do to the weights? 
val synapses = recorded(spikingModel { renditions = 600 }, "weights:start,last")
figure("weights") {
    panel("A") { title = "At the start"; range = 0..150; image(synapses.where("rendition", "start"), "conductor", "student", "weight") }
    panel("B") { title = "After learning"; range = 0..150; image(synapses.where("rendition", 599), "conductor", "student", "weight") }
    panel("C") { xLabel = "Weight (pA)"; histogram(synapses, "weight", by = "rendition") }
}
