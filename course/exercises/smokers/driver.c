// The driver of smokers. main is the agent: in each round it picks any two ingredients.
void supply(int ingredient), collect(int has);

monitor table {
  bool has[N];

  void put(int ingredient) { has[ingredient] = true; }

  void take(int one, int other) {
    assert(has[one] && has[other], "collect returns only when both things that the smoker lacks are on the table");
    has[one] = has[other] = false;
  }
}

semaphore smoked;

void supplier(int ingredient) {
  table.put(ingredient);
  supply(ingredient);
}

void smoker(int own) {
  set_daemon();
  for (;;) {
    collect(own);
    table.take((own + 1) % N, (own + 2) % N);
    V(smoked);
  }
}

void main(void) {
  cobegin {
    for (int own = 0; own < N; own++) smoker(own);
  }
  for (int round = 0; round < ROUNDS; round++) {
    int missing = random(N);
    cobegin {
      supplier((missing + 1) % N);
      supplier((missing + 2) % N);
    }
    P(smoked);
  }
}
