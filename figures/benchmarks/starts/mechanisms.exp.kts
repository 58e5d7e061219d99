// songbird without each of its mechanisms in turn, to be compared with the whole.
fun without(name: String, vararg idle: String) = songbird.variant("no-$name") { changeDefault(name, 0); hold(name, *idle) }

without("bursts"); without("wander", "wanderMemory"); without("unrest", "unrestMemory")
without("jump"); without("doubting"); without("fading")
