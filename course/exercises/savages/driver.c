// The driver of savages. The diners have a few meals each, and the cook stays for as long as they do.
void dine(void), cook(void);

int servings_in_pot;
int full_bowls; // servings that were taken, and not yet carried away
bool cook_is_at_work, has_filled;

void take_serving(void) {
  assert(FetchAndAdd(&servings_in_pot, -1) > 0, "a serving is taken only from a pot that has one");
  FetchAndAdd(&full_bowls, 1);
}

void fill_pot(void) {
  assert(cook_is_at_work, "only the cook fills the pot");
  assert(FetchAndAdd(&servings_in_pot, CAPACITY) == 0, "the pot is filled only when it is empty");
  has_filled = true;
}

void diner(void) {
  for (int meal = 0; meal < MEALS; meal++) {
    dine();
    assert(FetchAndAdd(&full_bowls, -1) > 0, "dine calls take_serving before it returns");
  }
}

void the_cook(void) {
  set_daemon();
  cook_is_at_work = true;
  for (;;) {
    has_filled = false;
    cook();
    assert(has_filled, "cook sleeps until it is needed, and returns only when it has filled the pot");
  }
}

void main(void) {
  cobegin {
    the_cook();
    for (int i = 0; i < DINERS; i++) diner();
  }
  assert(full_bowls == 0, "dine takes one serving and no more");
}
