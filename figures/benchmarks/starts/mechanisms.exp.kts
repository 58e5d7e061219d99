// songbird without each of its mechanisms in turn, to be fitted or compared with the whole.
fun without(name: String) = songbird.variant("no-$name") { changeDefault(name, 0); hold(name) }

without("bursts"); without("wander"); without("unrest")
without("jump"); without("doubting"); without("fading")
