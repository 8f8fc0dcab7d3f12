// The driver of rendezvous. Ann and Bob meet once a day, for a few days.
void ann_arrives(void), bob_arrives(void);

int day_ann_came, day_bob_came;

void ann(void) {
  for (int day = 1; day <= DAYS; day++) {
    day_ann_came = day;
    ann_arrives();
    assert(day_bob_came >= day, "Ann goes on only when Bob has arrived that day");
  }
}

void bob(void) {
  for (int day = 1; day <= DAYS; day++) {
    day_bob_came = day;
    bob_arrives();
    assert(day_ann_came >= day, "Bob goes on only when Ann has arrived that day");
  }
}

void main(void) {
  cobegin {
    ann();
    bob();
  }
}
