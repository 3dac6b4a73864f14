// libstdc++'s normal_distribution, which is the polar method, on its fastest 64-bit engine.
#include <cstddef>
#include <random>

extern "C" void fill_normal(double *out, std::size_t length) {
  static std::mt19937_64 engine(1);
  std::normal_distribution<double> normal(1.0, 2.0);
  for (std::size_t i = 0; i < length; ++i) out[i] = normal(engine);
}
