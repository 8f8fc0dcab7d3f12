// A pipeline of three threads. Each stage ends when the one before it closes their channel.
int numbers, squares;

void count(void) {
  for (int number = 1; number <= 4; number++)
    channel_send(numbers, number);
  channel_close(numbers);
}

void square(void) {
  int number;
  while ((number = channel_receive(numbers)) >= 0)
    channel_send(squares, number * number);
  channel_close(squares);
}

void show(void) {
  int number;
  while ((number = channel_receive(squares)) >= 0)
    printf("%d\n", number);
}

int main(void) {
  numbers = channel_create(2);
  squares = channel_create(1);
  cobegin { count(); square(); show(); }
  return 0;
}
