#include "core/market/curve.h"
