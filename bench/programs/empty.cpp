// The least that a C++ program costs to start and end.
int main() {}
