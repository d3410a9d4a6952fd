#include "core/stats/chart_data.h"
