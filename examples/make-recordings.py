"""Makes up annotated recordings of six birds under headphones, in recordings/, and their table of training."""
import datetime
import math
import random
import struct
import wave
from pathlib import Path

RATE = 16000
RENDITIONS = 60
random.seed(1)
training = ["bird,onset,direction"]
for number, bird in enumerate(["or12", "pk40", "gr7", "bl33", "rd5", "wh21"]):
    folder = Path("recordings", bird)
    folder.mkdir(parents=True, exist_ok=True)
    onset = datetime.datetime(2025, 3, 5, 8) + datetime.timedelta(days=11 * number)
    sign = 1 if number % 2 == 0 else -1
    training.append(f"{bird},{onset:%Y-%m-%d},{'up' if sign > 0 else 'down'}")
    learned = 0.0
    for day in range(-2, 6):
        sound, labels = bytearray(), ["onset_ms,offset_ms,label"]
        for k in range(RENDITIONS):
            # Each rendition corrects a share of a 100 cent shift, and forgets a share of the correction.
            learned += 0.006 * (100 - learned) - 0.009 * learned if day >= 0 else 0
            hertz = (1800 + 150 * number) * 2 ** ((sign * learned + random.gauss(0, 25)) / 1200)
            tone = [math.sin(math.pi * n / 960) * math.sin(2 * math.pi * hertz * n / RATE) for n in range(960)]
            sound += struct.pack("<1280h", *[int(9000 * x + random.gauss(0, 100)) for x in [0.0] * 320 + tone])
            labels.append(f"{80 * k + 20},{80 * k + 80},a")
        name = f"{bird}_{onset + datetime.timedelta(days=day):%Y%m%d_%H%M%S}"
        (folder / f"{name}.csv").write_text("\n".join(labels) + "\n")
        with wave.open(str(folder / f"{name}.wav"), "wb") as file:
            file.setparams((1, 2, RATE, 0, "NONE", ""))
            file.writeframes(sound)
Path("training.csv").write_text("\n".join(training) + "\n")
