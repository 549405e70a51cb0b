#include <modcomb/engine.hpp>

#ifndef MODCOMB_LINKED
#error "The package should link the compiled library."
#endif

int main() { return modcomb::binom(20, 10, 1000) == 756 ? 0 : 1; }
