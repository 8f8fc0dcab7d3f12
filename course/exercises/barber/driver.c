// The driver of barber. With CROWD, the first haircut lasts until somebody has been turned away.
int enter_shop(void);
void leave_shop(void), call_customer(void), finish_haircut(void);

region chair;
semaphore hair_is_cut, first_is_seated, one_turned_away;
int came, gone, turned_away, got_up;

void barber(void) {
  set_daemon();
  for (int haircuts = 0;; haircuts++) {
    call_customer();
    assert(got_up == haircuts, "the barber starts a haircut only when the last customer has got up");
    assert(turned_away + haircuts < came, "the barber sleeps until there is a customer");
    V(hair_is_cut);
    finish_haircut();
  }
}

void customer(bool is_slow) {
  if (CROWD && !is_slow) P(first_is_seated);
  int gone_before = gone;
  FetchAndAdd(&came, 1);
  if (enter_shop()) {
    enter(chair);
    if (is_slow) {
      first_is_seated.signal(N - 1);
      P(one_turned_away);
    }
    P(hair_is_cut);
    leave(chair);
    FetchAndAdd(&got_up, 1);
    leave_shop();
  } else {
    int others = came - 1 - gone_before;
    assert(others >= CAPACITY + CROWD, "a customer is turned away only if all the seats are taken");
    FetchAndAdd(&turned_away, 1);
    if (CROWD) V(one_turned_away);
  }
  if (!CROWD) FetchAndAdd(&gone, 1);
}

void main(void) {
  cobegin {
    barber();
    for (int i = 0; i < (CROWD ? N : N - 1); i++) customer(CROWD && i == 0);
  }
}
