// race-withdraw: two withdrawals, and the bank loses one
// topic: Races
//
// Two people take 10 from an account of 100, each at a cash machine of their
// own. A withdrawal reads the balance, works out the new one and writes it back.
// If both read before either writes, both get their money and 90 is left.
//
// try: weft run race-withdraw
// try: weft check race-withdraw --outcomes balance
// expect: holds, data-race violated, outcomes balance=80 balance=90
// expect -D PEOPLE=3: outcomes balance=70 balance=80 balance=90

#define PEOPLE 2
#define AMOUNT 10

int balance = 100;

// Sleeps for a random time, so that runs differ.
void delay() { usleep(1000 * (rand() % 200)); }

void withdraw(int person) {
    delay();
    int seen = balance;
    printf("person %d sees %d and takes %d\n", person, seen, AMOUNT);
    delay();
    balance = seen - AMOUNT;  // BUG: the balance may have changed since
}

int main() {
    cobegin {
        for (int i = 0; i < PEOPLE; i++) withdraw(i);
    }
    printf("the balance is %d\n", balance);
}
