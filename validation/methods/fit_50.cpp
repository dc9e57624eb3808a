#include "validation/methods/spline_in.hpp"

template struct splineref::validation::FittersIn<splineref::validation::Arithmetic::digits50>;
