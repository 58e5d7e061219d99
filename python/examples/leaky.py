"""The built-in learner leaky, written in NumPy. It gives the same numbers."""

import twostage


class Leaky(twostage.Learner):
    abilities = ["shift", "deafen"]
    parameters = {
        "noise": twostage.Parameter(45.86, bounds=(1, 1200)),
        "rate": twostage.Parameter(1.719e-4, bounds=(1e-6, 1)),
        "width": twostage.Parameter(100.7, bounds=(1, 1200)),
        "leak": twostage.Parameter(2.267e-5, bounds=(1e-6, 1)),
    }
    fitted_to = ["headphones", "staircase"]

    def start(self):
        self.motor = self.draws("motor")
        return {"m": 0.0}

    def sing(self):
        return self.target + (self.m + self.noise * self.motor.normal())

    def learn(self, heard):
        e = heard.mean_error
        discount = 1 + (e / self.width) * (e / self.width)
        self.m -= self.rate * e / (discount * discount) + self.leak * self.m


if __name__ == "__main__":
    print(twostage.scoreboard(Leaky, "leaky", birds=2, only=["headphones", "staircase"]))
